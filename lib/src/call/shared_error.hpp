#pragma once

#include <span>
#include <vector>

#include "call/spans.hpp"

namespace rescaf::call {

/// The error of an interval that all molecules share, as a share of one's variance. Sequence that
/// stretches unevenly makes it larger in long intervals.
class SharedError {
 public:
  /// Learns it from the means of the run's intervals.
  explicit SharedError(std::vector<MeanExcess> intervals);

  /// Of an interval in which one molecule has this variance.
  [[nodiscard]] double share_at(double variance) const;
  [[nodiscard]] double variance_of(const MeanExcess& mean) const {
    return mean.error_variance(share_at(mean.variance));
  }

 private:
  struct Step {
    double least_variance;
    double share;
  };

  std::vector<Step> steps_{{0, 0}};  ///< Both ascend.
};

}  // namespace rescaf::call
