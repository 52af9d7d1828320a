#include "repeats/measure/label_pattern.hpp"

#include <algorithm>

#include "maps/peaks.hpp"
#include "repeats/measure/parameters.hpp"
#include "repeats/parameters.hpp"

namespace rescaf::repeats {

std::vector<double> common_labels(std::span<const DirectedLabels> molecules, double length,
                                  double min_fraction) {
  std::vector<double> positions;
  for (const DirectedLabels& molecule : molecules) {
    std::ranges::copy_if(molecule.at, std::back_inserter(positions), [&](double at) {
      return at > -params::pattern_window / 2 && at < length;
    });
  }
  const auto highest_peak = [](std::span<const double> left) {
    return densest_window(left, [](double start) {
      return params::pattern_window + (params::pattern_window_fraction * start);
    });
  };
  std::vector<double> common;
  for_each_peak(std::move(positions), highest_peak, [&](std::span<const double> peak) {
    const double at = centre_of(peak);
    const auto reaching = std::ranges::count_if(
        molecules, [&](const DirectedLabels& molecule) { return molecule.tip > at; });
    if (peak.size() < params::min_sizing_molecules) {
      return false;
    }
    if (static_cast<double>(peak.size()) >= min_fraction * static_cast<double>(reaching)) {
      common.push_back(std::max(at, 0.0));
    }
    return true;
  });
  std::ranges::sort(common);
  return common;
}

}  // namespace rescaf::repeats
