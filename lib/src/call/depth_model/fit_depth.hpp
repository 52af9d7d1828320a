#pragma once

#include <optional>
#include <span>
#include <vector>

#include "call/depth_model/depth_model.hpp"

namespace rescaf::call {

struct DepthFitSettings {
  std::vector<PloidyRegion> regions;  ///< Those whose ploidy is known.
  double part_length = 0;
  std::optional<std::size_t> baseline_contig;
  /// For each contig, or empty: where the cytobands put its centromere, in bp.
  std::span<const std::optional<double>> centromeres;
};

/// Fits the baseline and the noise. Each depends on the long changes, and those on both, so the
/// three are found in turn.
DepthModel fit_depth(Coverage coverage, const DepthFitSettings& settings);

}  // namespace rescaf::call
