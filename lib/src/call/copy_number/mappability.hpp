#pragma once

#include <span>
#include <vector>

#include "call/copy_number/binned_depth.hpp"

namespace rescaf::call {

/// A bin's aligned bases, and those that one copy would give it. Both are 0 for a masked bin.
struct BinCoverage {
  BinCoverage& operator+=(const BinCoverage& other) {
    bases += other.bases;
    per_copy += other.per_copy;
    return *this;
  }
  [[nodiscard]] double copies() const { return bases / per_copy; }

  double bases = 0;
  double per_copy = 0;
};

/// The coverage of each bin of each contig. Molecules are placed less often where sites are sparse,
/// and that mappability is learnt from the run. Most of the genome must have its ploidy.
std::vector<std::vector<BinCoverage>> coverage_of(const BinnedDepth& depth, const Genome& genome,
                                                  std::span<const int> ploidies);

}  // namespace rescaf::call
