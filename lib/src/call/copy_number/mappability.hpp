#pragma once

#include <span>
#include <vector>

#include "call/copy_number/binned_depth.hpp"

namespace rescaf::call {

/// A bin's bases, and those that one copy would give it. Both are 0 if it says nothing.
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

/// For each bin of each contig. How well molecules reach a place is learnt from the run, by the
/// number of sites round it. Most of the genome is taken to have its ploidy.
std::vector<std::vector<BinCoverage>> coverage_of(const BinnedDepth& depth, const Genome& genome,
                                                  std::span<const int> ploidies);

}  // namespace rescaf::call
