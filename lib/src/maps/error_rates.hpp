#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "maps/parameters.hpp"
#include "maps/resolved_sites.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf {

/// ErrorModel::false_rate counts labels per this many bp.
inline constexpr double false_rate_bases = 100'000;

constexpr double squared(double value) {
  return value * value;
}

/// The probabilities and variances that follow from an ErrorModel. Every stage takes its scores
/// from here. Lengths are in bp on the reference's scale.
struct ErrorRates {
  explicit ErrorRates(const ErrorModel& errors);

  /// The variance of an interval's measured length, without the errors of its two labels and of the
  /// molecule's stretch.
  [[nodiscard]] double drift_variance(double length) const {
    return (sizing_variance + (squared(model.relative_error) * length)) * length;
  }

  /// The variance of an interval's measured length, with all errors.
  [[nodiscard]] double interval_variance(double length) const {
    return (2 * (label_variance + squared(params::resolved_site_error))) + drift_variance(length) +
           squared(model.stretch_sd * length);
  }

  /// The variance of an outlier interval, where a usual one has `variance`.
  [[nodiscard]] static constexpr double outlier_variance(double variance) {
    return squared(params::outlier_width) * variance;
  }

  /// The extra variance of a label that stands for several sites, which cover `span` bp.
  [[nodiscard]] static constexpr double merged_label_variance(double span) {
    return squared(params::merged_label_error_fraction * span);
  }

  /// The probability density, per bp of size, that an interval holds an indel of this size.
  [[nodiscard]] double indel_density(double size) const {
    return model.indel_rate / (params::indel_normaliser * (std::abs(size) + params::indel_knee));
  }

  /// The log probability that `length` bp hold no false label. A false label within the resolution
  /// of a true one would not show, so each labelled end shortens the stretch.
  [[nodiscard]] double log_no_false_label(double length, int labelled_ends = 2) const {
    return -false_density * std::max(length - (labelled_ends * model.resolution), 0.0);
  }

  /// The probability that the alignment is clipped at one given label, where `in_range` of the
  /// molecule's labels are being aligned.
  [[nodiscard]] double clip_chance(std::uint32_t in_range, std::uint32_t in_molecule) const {
    return (in_range < in_molecule ? params::second_clip_rate : model.clip_rate) /
           std::max(in_range, 1U);
  }

  ErrorModel model;
  double label_variance;
  double sizing_variance;  ///< Per bp of an interval.
  double false_density;    ///< False labels per bp.
  double log_false;
  double log_seen;
  double log_miss_rate;
  /// The log probability that a resolved site has no label, by its `kind`.
  std::array<float, ResolvedSites::kinds> log_missed{};
};

/// Scores an interval's sizing error by the better of two normal distributions, a usual one
/// (`core`) and an outlier's (`tail`). That is a quick stand-in for their mixture. Each has its log
/// density at no error, and a `curve` that is subtracted per squared bp.
struct IntervalScore {
  IntervalScore(double variance, double outlier_rate);

  [[nodiscard]] double fit(double error) const {
    return std::max(core - (core_curve * squared(error)), tail - (tail_curve * squared(error)));
  }

  /// The score for a variance that is higher by a factor. This is quicker than making a new one.
  [[nodiscard]] IntervalScore widened(double factor) const {
    const double lower = 0.5 * std::log(static_cast<float>(factor));
    const double flatter = 1 / factor;
    IntervalScore wider = *this;
    wider.core -= lower;
    wider.tail -= lower;
    wider.core_curve *= flatter;
    wider.tail_curve *= flatter;
    return wider;
  }

  double core;
  double core_curve;
  double tail;
  double tail_curve;
};

/// The score of a molecule's end that has no label, where a random molecule would have
/// `expected_labels`.
constexpr double unlabelled_end_score(double expected_labels) {
  return std::min(expected_labels, params::max_unlabelled_end_score);
}

/// The error rates of a run's usual molecules, and those of its poor ones.
struct RunRates {
  explicit RunRates(const ErrorModel& model);

  ErrorRates usual;
  ErrorRates poor;
};

}  // namespace rescaf
