#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

// Finds where many molecules' measurements agree, for the consensus of a junction or of a map.
namespace rescaf {

/// The window that holds most of the ascending `values`; of equally full windows, the first.
/// `width_from` gives the width of a window that starts at a position.
template <class Value, class WidthFrom, class PositionOf = std::identity>
std::span<Value> densest_window(std::span<Value> values, WidthFrom width_from,
                                PositionOf position_of = {}) {
  std::span<Value> densest = values.first(0);
  for (auto first = values.begin(), end = first; end != values.end(); ++first) {
    const double start = std::invoke(position_of, *first);
    const double stop = start + width_from(start);
    end = std::find_if(std::max(first, end), values.end(),
                       [&](const Value& value) { return std::invoke(position_of, value) > stop; });
    densest = end - first > std::ssize(densest) ? std::span(first, end) : densest;
  }
  return densest;
}

/// The same for windows of one width.
inline std::span<const double> densest_window(std::span<const double> positions, double width) {
  return densest_window(positions, [width](double /*start*/) { return width; });
}

/// Visits the peaks among `positions`, the highest first, so that no position is in two of them.
/// `highest_peak` picks one from the sorted positions that are left, and `visit` says whether it
/// was high enough to go on.
template <class HighestPeak, class Visit>
void for_each_peak(std::vector<double> positions, HighestPeak highest_peak, Visit visit) {
  std::ranges::sort(positions);
  while (!positions.empty()) {
    const std::span<const double> peak = highest_peak(std::span<const double>(positions));
    if (!visit(peak)) {
      return;
    }
    const auto first = positions.begin() + (peak.data() - positions.data());
    positions.erase(first, first + std::ssize(peak));
  }
}

}  // namespace rescaf
