#include "maps/likelihood/path_steps.hpp"

#include <cmath>
#include <numbers>

#include "maps/likelihood/parameters.hpp"

// Vectors of no fixed size cannot be members of a struct.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "maps/likelihood/path_steps.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, path_lanes>;
using Vec = hn::Vec<Doubles>;

HWY_INLINE Vec all(double value) {
  return hn::Set(Doubles(), value);
}

HWY_INLINE Vec load(const PathLanes& lanes, std::size_t first) {
  return hn::Load(Doubles(), lanes.data() + first);
}

/// The exponential, within 2e-7 of its value. Highway's own would depend on the processor. The
/// argument is limited, so that no product of weights leaves the range of a double.
HWY_INLINE Vec exp_of(Vec x) {
  constexpr double lowest = -200;
  constexpr double highest = 300;
  // Adding this rounds to a whole number, which then lies in the lowest bits.
  constexpr double rounder = 0x1.8p52;
  constexpr int mantissa_bits = 52;
  x = hn::Min(hn::Max(x, all(lowest)), all(highest));
  const Vec shifted = (x * all(std::numbers::log2e)) + all(rounder);
  const Vec rest = x - ((shifted - all(rounder)) * all(std::numbers::ln2));
  const Vec square = rest * rest;
  // NOLINTBEGIN(readability-magic-numbers): the Taylor series, in halves that are computed at once
  const Vec early = (all(1) + rest) + (square * (all(1. / 2) + (rest * all(1. / 6))));
  const Vec late = (all(1. / 24) + (rest * all(1. / 120))) + (square * all(1. / 720));
  // NOLINTEND(readability-magic-numbers)
  const hn::RebindToSigned<Doubles> integers;
  return hn::BitCast(Doubles(), hn::BitCast(integers, early + (square * square * late)) +
                                    hn::ShiftLeft<mantissa_bits>(hn::BitCast(integers, shifted)));
}

/// A `KalmanState` in each lane, whose position counts from the label and whose stretch from 1.
struct States {
  Vec at, stretch, at_variance, covariance, stretch_variance;
};

/// `StepSums` in registers.
struct Sums {
  Vec weight;
  States moments;
  Vec best_weight, best_block, best_misfit;
};

HWY_INLINE void add_states(Vec weight, const States& own, States& moments) {
  const Vec at = weight * own.at;
  const Vec stretch = weight * own.stretch;
  moments.at += at;
  moments.stretch += stretch;
  moments.at_variance += (weight * own.at_variance) + (at * own.at);
  moments.covariance += (weight * own.covariance) + (at * own.stretch);
  moments.stretch_variance += (weight * own.stretch_variance) + (stretch * own.stretch);
}

/// The Kalman update once the label is seen. `precision` is 1 over the sum of the two variances.
HWY_INLINE States observed(const States& before, Vec label_variance, Vec precision) {
  const Vec kept = label_variance * precision;
  const Vec gain = before.covariance * precision;
  return {before.at * kept, before.stretch - (gain * before.at), before.at_variance * kept,
          before.covariance * kept, before.stretch_variance - (gain * before.covariance)};
}

/// The labels within an insertion are not false, and the sites within a deletion are not missed.
/// This gives back what a path has paid for them. A small indel holds neither.
HWY_INLINE Vec log_indel_refund(Vec size, Vec measured, Vec for_labels, Vec log_missed) {
  const Vec contained = hn::Max(hn::Abs(size) - all(params::min_reach), all(0));
  const Vec longer = hn::Max(measured - hn::Min(size, all(0)), all(1));
  return hn::Min(contained / longer, all(1)) *
         hn::IfThenElse(size > all(0), for_labels, hn::Neg(log_missed));
}

/// Adds the steps of one vector of paths to a group. A lane that cannot reach it has no `weight`.
HWY_INLINE void add_steps(const PathBlock& paths, std::size_t block, std::size_t lane, Vec weight,
                          const SiteGroup& to, const StepRates& rates, Sums& sums) {
  // The Kalman prediction for the group. Its position is the negative of the sizing error.
  const Vec length = hn::Max(all(to.at) - load(paths.group_at, lane), all(0));
  const Vec drift = (all(rates.sizing_variance) + (all(rates.relative_variance) * length)) * length;
  const Vec covariance = load(paths.covariance, lane);
  const Vec stretch_variance = load(paths.stretch_variance, lane);
  const Vec new_covariance = covariance + (length * stretch_variance);
  const States usual{
      load(paths.at, lane) + (load(paths.stretch, lane) * length),
      load(paths.stretch, lane) - all(1),
      load(paths.at_variance, lane) + (length * (covariance + new_covariance)) + drift,
      new_covariance, stretch_variance};

  const Vec extra =
      all(ErrorRates::outlier_variance(1) - 1) * (drift + all(rates.two_label_variance));
  // Division is slow, so one serves both variances.
  const Vec variance = usual.at_variance + all(to.variance);
  const Vec inverse = all(1) / (variance * (variance + extra));
  const Vec precision = inverse * (variance + extra);
  const Vec outlier_precision = inverse * variance;
  const Vec half_square = all(0.5) * usual.at * usual.at;
  const Vec log_missed =
      hn::Max((all(to.first) - load(paths.next_site, lane)) * all(rates.log_missed),
              all(rates.log_min_missed));
  const Vec log_refund = log_indel_refund(hn::Neg(usual.at), load(paths.measured, lane),
                                          load(paths.log_refund, lane), log_missed);
  const Vec as_usual = all(rates.usual) * hn::Sqrt(variance) * precision *
                       exp_of(log_missed - (half_square * precision));
  const Vec as_outlier = all(rates.outlier) * hn::Sqrt(variance + extra) * outlier_precision *
                         exp_of(log_missed - (half_square * outlier_precision));
  const Vec as_indel = all(rates.indel) / (hn::Abs(usual.at) + all(params::indel_knee)) *
                       exp_of(log_missed + log_refund);
  const Vec density = as_usual + as_outlier + as_indel;
  weight = hn::IfThenElseZero(density * all(to.chance) > all(params::min_missed_probability),
                              weight * all(to.chance));

  add_states(weight * as_usual, observed(usual, all(to.variance), precision), sums.moments);
  States outlier = usual;
  outlier.at_variance += all(params::lasting_outlier_fraction) * extra;
  const Vec passing = all(to.variance) + (all(1 - params::lasting_outlier_fraction) * extra);
  add_states(weight * as_outlier, observed(outlier, passing, outlier_precision), sums.moments);
  // After an indel only the stretch is still known.
  const Vec after_indel = weight * as_indel;
  sums.moments.stretch += after_indel * usual.stretch;
  sums.moments.at_variance += after_indel * all(to.variance);
  sums.moments.stretch_variance +=
      after_indel * (stretch_variance + (usual.stretch * usual.stretch));

  const Vec sum = weight * density;
  const auto is_best = sum > sums.best_weight;
  sums.weight += sum;
  sums.best_weight = hn::IfThenElse(is_best, sum, sums.best_weight);
  sums.best_block = hn::IfThenElse(is_best, all(static_cast<double>(block)), sums.best_block);
  sums.best_misfit = hn::IfThenElse(is_best, all(2) * half_square * precision, sums.best_misfit);
}

HWY_INLINE void store(const Sums& sums, std::size_t lane, StepSums& out) {
  const Doubles doubles;
  hn::Store(sums.weight, doubles, out.weight.data() + lane);
  hn::Store(sums.moments.at, doubles, out.at.data() + lane);
  hn::Store(sums.moments.stretch, doubles, out.stretch.data() + lane);
  hn::Store(sums.moments.at_variance, doubles, out.at_variance.data() + lane);
  hn::Store(sums.moments.covariance, doubles, out.covariance.data() + lane);
  hn::Store(sums.moments.stretch_variance, doubles, out.stretch_variance.data() + lane);
  hn::Store(sums.best_weight, doubles, out.best_weight.data() + lane);
  hn::Store(sums.best_block, doubles, out.best_block.data() + lane);
  hn::Store(sums.best_misfit, doubles, out.best_misfit.data() + lane);
}

std::size_t step_all(const StepTask& task, const StepRates& rates, StepSums* out) {
  const Doubles doubles;
  const Vec zero = all(0);
  std::size_t count = 0;
  for (std::uint32_t group = task.tried.first; group < task.tried.end; ++group) {
    const SiteGroup& to = task.groups[group];
    const Vec min_anchoring = all(task.anchored.holds(group) ? 0 : 1);
    bool is_reached = false;
    for (std::size_t lane = 0; lane < path_lanes; lane += hn::Lanes(doubles)) {
      Sums sums{zero, {zero, zero, zero, zero, zero}, zero, zero, zero};
      for (std::size_t block = 0; block < task.paths.size(); ++block) {
        const PathBlock& paths = task.paths[block];
        const auto is_near =
            hn::And(load(paths.low, lane) < all(to.at), all(to.at) < load(paths.high, lane));
        const auto reaches = hn::And(
            hn::Or(is_near, load(paths.is_anchored, lane) > min_anchoring),
            hn::And(load(paths.next_site, lane) <= all(to.first), load(paths.weight, lane) > zero));
        if (!hn::AllFalse(doubles, reaches)) {
          is_reached = true;
          add_steps(paths, block, lane, hn::IfThenElseZero(reaches, load(paths.weight, lane)), to,
                    rates, sums);
        }
      }
      store(sums, lane, out[count]);
    }
    out[count].group = group;
    count += is_reached ? 1 : 0;
  }
  return count;
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(step_all);

std::size_t step_paths(const StepTask& task, const StepRates& rates, StepSums* sums) {
  return HWY_DYNAMIC_DISPATCH(step_all)(task, rates, sums);
}

StepRates::StepRates(const ErrorRates& rates)
    : sizing_variance(rates.sizing_variance),
      relative_variance(squared(rates.model.relative_error)),
      two_label_variance(2 * rates.label_variance),
      log_missed(rates.log_miss_rate),
      log_min_missed(std::log(params::min_missed_probability)),
      indel(rates.indel_density(0) * params::indel_knee) {
  const double regular = (1 - rates.model.indel_rate) / std::sqrt(2 * std::numbers::pi);
  usual = regular * (1 - rates.model.outlier_rate);
  outlier = regular * rates.model.outlier_rate;
}

}  // namespace rescaf
#endif
