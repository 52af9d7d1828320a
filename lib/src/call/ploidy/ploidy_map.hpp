#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "call/genome.hpp"

namespace rescaf::call {

/// A stretch of a contig with one expected number of copies.
struct PloidyRegion {
  std::size_t contig = 0;
  double start = 0;
  double end = 0;
  int copies = 0;
};

/// The number of copies at each place of the genome: that of its contig, unless a region sets
/// another.
class PloidyMap {
 public:
  PloidyMap() = default;
  explicit PloidyMap(std::vector<int> by_contig)
      : by_contig_(std::move(by_contig)), regions_(by_contig_.size()) {}

  void set_contig(std::size_t contig, int copies) { by_contig_[contig] = copies; }
  /// It must not overlap an earlier one.
  void add_region(const PloidyRegion& region);

  [[nodiscard]] std::size_t contigs() const { return by_contig_.size(); }
  [[nodiscard]] int of_contig(std::size_t contig) const { return by_contig_[contig]; }
  /// Null where no region lies.
  [[nodiscard]] const PloidyRegion* region_at(std::size_t contig, double position) const;
  [[nodiscard]] int at(std::size_t contig, double position) const;
  /// For a position on the genome's axis.
  [[nodiscard]] int at(double at, const Genome& genome) const;

  /// The whole contig, cut where the copies change. The last region ends at infinity.
  [[nodiscard]] std::vector<PloidyRegion> regions_of(std::size_t contig) const;

 private:
  std::vector<int> by_contig_;
  std::vector<std::vector<PloidyRegion>> regions_;  ///< Ascending.
};

}  // namespace rescaf::call
