#include "call/regions/calibration.hpp"

#include "call/regions/parameters.hpp"

namespace rescaf::call {

Calibration choose_calibration(const std::map<GenomeTile, std::uint64_t>& starts,
                               const std::vector<GenomeTile>& tiles) {
  if (starts.size() <= params::calibration_tiles) {
    return {tiles, 1};
  }
  double all = 0;
  for (const auto& [tile, count] : starts) {
    all += static_cast<double>(count);
  }
  // The molecules are cut into equal groups, and the tile at the middle of each is taken.
  const auto middles_up_to = [&](double molecules) {
    return std::round(params::calibration_tiles * molecules / all);
  };
  Calibration chosen{{}, 0};
  for (double before = 0; const auto& [tile, count] : starts) {
    const double after = before + static_cast<double>(count);
    if (middles_up_to(after) > middles_up_to(before)) {
      chosen.tiles.push_back(tile);
      chosen.share += static_cast<double>(count) / all;
    }
    before = after;
  }
  return chosen;
}

}  // namespace rescaf::call
