#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

namespace rescaf {

/// Derived: the standard deviation of a normal error is this times its median absolute value.
inline constexpr double deviations_per_median = 1.4826;

/// A quantile, by default the median. `values` must not be empty, and is reordered.
inline double quantile_of(std::span<double> values, double share = 0.5) {
  const auto rank = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  const auto found = values.begin() + std::min(rank, std::ssize(values) - 1);
  std::ranges::nth_element(values, found);
  return *found;
}

}  // namespace rescaf
