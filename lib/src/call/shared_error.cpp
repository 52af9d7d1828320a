#include "call/shared_error.hpp"

#include <algorithm>

#include "call/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::call {
namespace {

double share_in(std::span<const MeanExcess> intervals) {
  // Each lies within the bound from one share on.
  std::vector<double> shares;
  for (const MeanExcess& one : intervals) {
    shares.push_back((squared(one.length / tuned::floor_deviations) / one.variance) -
                     (1 / one.count));
  }
  return quantile_of(shares, tuned::floor_quantile);
}

}  // namespace

SharedError::SharedError(std::vector<MeanExcess> intervals) {
  std::erase_if(intervals, [](const MeanExcess& one) { return one.count < tuned::least_spanning; });
  std::ranges::stable_sort(intervals, {}, &MeanExcess::variance);
  for (std::span longest = intervals; longest.size() >= tuned::least_floor_intervals;
       longest = longest.last(longest.size() / tuned::floor_thinning)) {
    steps_.push_back({longest.size() == intervals.size() ? 0 : longest.front().variance,
                      std::max(share_in(longest), steps_.back().share)});
  }
}

double SharedError::share_at(double variance) const {
  return std::ranges::upper_bound(steps_, variance, {}, &Step::least_variance)[-1].share;
}

}  // namespace rescaf::call
