#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/depth_model/depth_model.hpp"

namespace rescaf::call {

/// A long stretch of even depth.
struct DepthLevel {
  BinCoverage sum;
  int ploidy = 0;         ///< It is not 0.
  bool is_named = false;  ///< It lies on the contig of --baseline.
};

struct BaselineChoice {
  std::vector<bool> is_normal;  ///< For each level.
  /// If another choice fits about as well, it would multiply all copy numbers by this.
  std::optional<double> other;
};

/// Depth gives only ratios of copy numbers, so one level must be taken for normal. This chooses the
/// one that leaves most of the genome normal, or changed by whole copies.
BaselineChoice choose_baseline(std::span<const DepthLevel> levels, const DepthNoise& noise);

}  // namespace rescaf::call
