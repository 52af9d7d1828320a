#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

/// The depth of molecules in each bin of each contig.
class BinnedDepth {
 public:
  struct Bin {
    double bases = 0;
    double confident_bases = 0;
  };

  /// The numbers of molecules that begin, and that end, in one cell of `end_cell_length`.
  using EndCounts = std::array<std::uint16_t, 2>;

  /// The genome must outlive it.
  explicit BinnedDepth(const Genome& genome);

  /// Call it once for a molecule, whichever turn of a circle it lies on.
  void add(const AlignedMolecule& molecule);

  [[nodiscard]] std::span<const Bin> bins_of(std::size_t contig) const { return bins_[contig]; }
  [[nodiscard]] std::span<const EndCounts> ends_of(std::size_t contig) const {
    return ends_[contig];
  }
  /// A contig's last bin is shorter than the others.
  [[nodiscard]] double width_of(std::size_t contig, std::size_t bin) const;
  /// The mean depth of the bins that have a site, and the fraction of those that any molecule
  /// covers. Contigs that are too short to get molecules are left out.
  [[nodiscard]] double usual() const;
  [[nodiscard]] double covered_fraction() const;
  [[nodiscard]] double bases() const { return bases_; }
  /// The mean length of the aligned parts, weighted by their length.
  [[nodiscard]] double part_length() const {
    return bases_ > 0 ? squared(kilobase) * squared_kilobases_ / bases_ : 0;
  }
  /// The number of aligned parts that begin in each bp of depth 1.
  [[nodiscard]] double parts_per_base() const { return bases_ > 0 ? parts_ / bases_ : 0; }

 private:
  static constexpr double kilobase = 1000;

  /// A mean over the bins that have a site, weighted by their widths.
  [[nodiscard]] double mean_of(double (*value_of)(double bases, double width)) const;
  void cover(std::size_t contig, double low, double high, bool is_confident);
  void count_end(std::size_t contig, double at, std::size_t side);

  const Genome* genome_;
  std::vector<std::vector<Bin>> bins_;
  std::vector<std::vector<EndCounts>> ends_;
  double parts_ = 0;
  double bases_ = 0;
  double squared_kilobases_ = 0;
};

/// A contig's length, or as far as its sites reach if that is unknown.
double length_of(const ResolvedSites::Contig& contig);

}  // namespace rescaf::call
