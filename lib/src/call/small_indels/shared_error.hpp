#pragma once

#include <span>
#include <vector>

#include "call/small_indels/interval_lengths.hpp"

namespace rescaf::call {

/// The error of an interval that all molecules share, as a share of one's variance. Sequence that
/// stretches unevenly makes it larger in long intervals.
class SharedError {
 public:
  /// Learns it from the means of the run's intervals.
  explicit SharedError(std::vector<MeanDifference> intervals);

  /// Of an interval in which one molecule has this variance.
  [[nodiscard]] double share_at(double variance) const;
  [[nodiscard]] double variance_of(const MeanDifference& mean) const {
    return mean.error_variance(share_at(mean.variance));
  }

 private:
  struct ErrorLevel {
    double least_variance;
    double share;
  };

  std::vector<ErrorLevel> levels_{{0, 0}};  ///< Both ascend.
};

}  // namespace rescaf::call
