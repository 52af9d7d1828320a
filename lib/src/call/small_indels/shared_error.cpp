#include "call/small_indels/shared_error.hpp"

#include <algorithm>

#include "call/small_indels/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

double fraction_in(std::span<const MeanDifference> intervals) {
  // For each interval, the smallest fraction at which it lies within the bound.
  std::vector<double> shares;
  for (const MeanDifference& one : intervals) {
    shares.push_back((squared(one.length / params::shared_error_deviations) / one.variance) -
                     (1 / one.count));
  }
  return quantile_of(shares, params::shared_error_quantile);
}

}  // namespace

SharedError::SharedError(std::vector<MeanDifference> intervals) {
  std::erase_if(intervals, [](const MeanDifference& one) {
    return one.count < params::min_spanning_molecules;
  });
  std::ranges::stable_sort(intervals, {}, &MeanDifference::variance);
  for (std::span longest = intervals; longest.size() >= params::min_shared_error_intervals;
       longest = longest.last(longest.size() / params::shared_error_thinning)) {
    levels_.push_back({longest.size() == intervals.size() ? 0 : longest.front().variance,
                       std::max(fraction_in(longest), levels_.back().share)});
  }
}

double SharedError::fraction_at(double variance) const {
  return std::ranges::upper_bound(levels_, variance, {}, &ErrorLevel::least_variance)[-1].share;
}

}  // namespace rescaf::call
