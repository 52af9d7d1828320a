#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

namespace rescaf {

/// Turns the median absolute value of a normal error into its standard deviation. (derived)
inline constexpr double deviations_per_median = 1.4826;

/// The value with this share of them below it. There must be one; their order is lost.
inline double quantile_of(std::span<double> values, double share = 0.5) {
  const auto rank = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  const auto found = values.begin() + std::min(rank, std::ssize(values) - 1);
  std::ranges::nth_element(values, found);
  return *found;
}

}  // namespace rescaf
