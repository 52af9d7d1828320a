#pragma once

#include <vector>

#include "maps/error_rates.hpp"
#include "scaffold/guide/guide_map.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

/// The maps that guide the scaffolding, and what the contigs have shown of their errors.
struct GuideMaps {
  std::vector<GuideMap> maps;
  /// The errors of the contigs, as if they were molecules aligned to the maps.
  ErrorRates rates;
  double spacing = 0;             ///< The mean distance between the maps' labels.
  std::vector<double> stretches;  ///< For each map, its measured lengths over the true ones.

  /// How far a position may be off if it lies `distance` from a paired site.
  [[nodiscard]] double slack(double distance) const {
    return params::slack_deviations * std::sqrt(rates.interval_variance(distance));
  }
};

}  // namespace rescaf
