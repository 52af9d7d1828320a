#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "maps/parameters.hpp"
#include "maps/resolved_sites.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf {

/// The unit of ErrorModel::false_rate.
inline constexpr double false_rate_bases = 100'000;

constexpr double squared(double value) {
  return value * value;
}

/// Every price that follows from an ErrorModel. Seeds, chains, the likelihood and the scaffolder
/// take theirs from here. Lengths are on the reference's scale.
struct ErrorRates {
  explicit ErrorRates(const ErrorModel& errors);

  /// Of an interval's length on a molecule whose stretch is known, without its two labels' errors.
  [[nodiscard]] double drift_variance(double length) const {
    return (sizing_variance + (squared(model.relative_error) * length)) * length;
  }

  /// Of the distance of two labels from that of their marks, with all errors.
  [[nodiscard]] double interval_variance(double length) const {
    return (2 * (label_variance + squared(params::resolved_site_error))) + drift_variance(length) +
           squared(model.stretch_sd * length);
  }

  /// Of an outlier, where other intervals have `variance`.
  [[nodiscard]] static constexpr double outlier_variance(double variance) {
    return squared(params::outlier_width) * variance;
  }

  /// What a label gains in variance by standing for sites that span so many bases.
  [[nodiscard]] static constexpr double merged_label_variance(double span) {
    return squared(params::merged_label_error_fraction * span);
  }

  /// The chance that an interval holds an indel of this size, per base of the size.
  [[nodiscard]] double indel_density(double size) const {
    return model.indel_rate / (params::indel_normaliser * (std::abs(size) + params::indel_knee));
  }

  /// The log chance of no false label in a stretch. One within the resolution of a label, of which
  /// the stretch has `labelled_ends`, would not show.
  [[nodiscard]] double log_no_false_label(double length, int labelled_ends = 2) const {
    return -false_density * std::max(length - (labelled_ends * model.resolution), 0.0);
  }

  /// The chance that the labels from a certain one to the end of their range are from elsewhere.
  [[nodiscard]] double clip_chance(std::uint32_t in_range, std::uint32_t in_molecule) const {
    return (in_range < in_molecule ? params::second_clip_rate : model.clip_rate) /
           std::max(in_range, 1U);
  }

  ErrorModel model;
  double label_variance;
  double sizing_variance;  ///< Per base.
  double false_density;    ///< Per base.
  double log_false;
  double log_seen;
  std::array<float, ResolvedSites::kinds> log_missed{};  ///< By the mark's kind.
};

/// An interval's error as one of two normal ones, whichever is likelier: the quick stand-in for
/// their sum. Each has the log density at no error, and what a squared base of error takes off.
struct IntervalScore {
  IntervalScore(double variance, double outlier_rate);

  [[nodiscard]] double fit(double error) const {
    return std::max(core - (core_curve * squared(error)), tail - (tail_curve * squared(error)));
  }

  double core;
  double core_curve;
  double tail;
  double tail_curve;
};

/// The evidence in an end that has no label, where a random molecule would have so many.
constexpr double unlabelled_end_score(double expected_labels) {
  return std::min(expected_labels, params::max_unlabelled_end_score);
}

/// The rates of a run's usual molecules, and of its poor ones.
struct RunRates {
  explicit RunRates(const ErrorModel& model);

  ErrorRates usual;
  ErrorRates poor;
};

}  // namespace rescaf
