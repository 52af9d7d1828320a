#pragma once

#include <algorithm>
#include <span>

namespace rescaf::call {

/// The most of the ascending points that fit in a width; of equally many, the first.
inline std::span<const double> fullest_window(std::span<const double> points, double width) {
  std::span<const double> fullest = points.first(0);
  for (auto first = points.begin(), end = first; first != points.end(); ++first) {
    end = std::find_if(std::max(first, end), points.end(),
                       [&](double at) { return at > *first + width; });
    fullest = end - first > std::ssize(fullest) ? std::span(first, end) : fullest;
  }
  return fullest;
}

}  // namespace rescaf::call
