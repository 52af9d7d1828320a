#pragma once

#include <vector>

#include "maps/error_rates.hpp"
#include "scaffold/guide/guide_map.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

/// The maps that guide the scaffolding, and what the contigs have shown of their errors.
struct GuideMaps {
  std::vector<GuideMap> maps;
  ErrorRates rates;               ///< Of the contigs, taken as molecules on the maps.
  double spacing = 0;             ///< Of the maps' labels.
  std::vector<double> stretches;  ///< Per map, its lengths over true ones.

  /// How far a position may be off that lies this far from a paired site.
  [[nodiscard]] double slack(double distance) const {
    return params::slack_deviations * std::sqrt(rates.interval_variance(distance));
  }
};

}  // namespace rescaf
