#pragma once

#include <span>
#include <vector>

#include "call/depth/binned_depth.hpp"
#include "call/ploidy/ploidy_map.hpp"

namespace rescaf::call {

/// A bin's aligned bases, and those that one copy would give it. All are 0 for a masked bin.
struct BinCoverage {
  BinCoverage& operator+=(const BinCoverage& other) {
    bases += other.bases;
    per_copy += other.per_copy;
    length += other.length;
    return *this;
  }
  BinCoverage operator-(const BinCoverage& other) const {
    return {bases - other.bases, per_copy - other.per_copy, length - other.length};
  }
  [[nodiscard]] bool is_judged() const { return length > 0; }
  [[nodiscard]] double copies() const { return bases / per_copy; }

  double bases = 0;
  double per_copy = 0;
  double length = 0;  ///< In bp of the reference.
};

/// For each contig, its bins.
using Coverage = std::vector<std::vector<BinCoverage>>;

BinCoverage total_of(std::span<const BinCoverage> bins);
BinCoverage total_of(const Coverage& coverage);

/// The sum of a contig's bins from `start` to `end`, in bp.
BinCoverage total_between(std::span<const BinCoverage> bins, double start, double end);

/// The number of the bin that begins nearest to a position. It is at most `bins`.
std::size_t bin_at(double position, std::size_t bins);

/// Molecules are placed less often where sites are sparse, and that mappability is learnt from the
/// run. The median bin is taken to have its ploidy.
Coverage coverage_of(const BinnedDepth& depth, const Genome& genome, const PloidyMap& ploidies);

}  // namespace rescaf::call
