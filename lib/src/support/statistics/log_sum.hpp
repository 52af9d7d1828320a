#pragma once

#include <algorithm>
#include <cmath>

namespace rescaf {

/// The logarithm of the sum of two numbers that are given as logarithms.
inline double log_sum(double first, double second) {
  return std::max(first, second) + std::log1p(std::exp(-std::abs(first - second)));
}

}  // namespace rescaf
