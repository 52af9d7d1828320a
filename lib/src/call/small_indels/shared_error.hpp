#pragma once

#include <span>
#include <vector>

#include "call/small_indels/interval_lengths.hpp"

namespace rescaf::call {

/// The sizing error that all molecules share at an interval, because some sequence stretches
/// unevenly. No depth averages it out. It is given as a fraction of one molecule's variance, and is
/// larger in long intervals.
class SharedError {
 public:
  /// Learns it from the means of the run's intervals.
  explicit SharedError(std::vector<MeanDifference> intervals);

  /// That fraction for an interval in which one molecule has this variance.
  [[nodiscard]] double fraction_at(double variance) const;
  [[nodiscard]] double variance_of(const MeanDifference& mean) const {
    return mean.error_variance(fraction_at(mean.variance));
  }

 private:
  struct ErrorLevel {
    double least_variance;
    double share;
  };

  std::vector<ErrorLevel> levels_{{0, 0}};  ///< Both ascend.
};

}  // namespace rescaf::call
