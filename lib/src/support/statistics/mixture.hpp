#pragma once

#include <algorithm>
#include <span>

namespace rescaf {

/// The share of items that belong, by expectation and maximisation, up to `most`. Each item has
/// its likelihood if it belongs over that if it does not, which may be infinite.
inline double share_of_belonging(std::span<const double> ratios, double most = 1) {
  constexpr int rounds = 200;
  double share = 0.5;
  for (int round = 0; round < rounds; ++round) {
    // Two made-up items, one of each kind, keep a small sample from certainty.
    double belonging = 1;
    for (const double ratio : ratios) {
      belonging += 1 - (1 / (1 + (ratio * share / (1 - share))));
    }
    share = std::min(belonging / static_cast<double>(ratios.size() + 2), most);
  }
  return share;
}

}  // namespace rescaf
