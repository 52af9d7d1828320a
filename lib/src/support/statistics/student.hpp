#pragma once

#include <cmath>

namespace rescaf {

/// The density of Student's t distribution at an error, relative to its density at no error. The
/// degrees of freedom are whole, so the power needs no logarithm.
template <int Freedom>
double student_density(double error, double variance) {
  const double base = 1 + (error * error / (Freedom * variance));
  double power = Freedom % 2 == 0 ? std::sqrt(base) : 1;
  for (int factor = 0; factor < (Freedom + 1) / 2; ++factor) {
    power *= base;
  }
  return 1 / power;
}

}  // namespace rescaf
