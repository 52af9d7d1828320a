#include "maps/error_rates.hpp"

#include <cmath>
#include <numbers>

#include "maps/parameters.hpp"

namespace rescaf {
namespace {

/// ErrorModel::sizing_error is the error of an interval of this many bp.
constexpr double sizing_bases = 1000;

ErrorModel of_poor_molecules(const ErrorModel& model) {
  ErrorModel poor = model;
  poor.label_error *= params::poor_error_factor;
  poor.sizing_error *= params::poor_error_factor;
  poor.relative_error *= params::poor_error_factor;
  poor.false_rate *= params::poor_error_factor;
  poor.indel_rate *= params::poor_error_factor;
  poor.miss_rate = 1 - std::pow(1 - model.miss_rate, params::poor_error_factor);
  return poor;
}

}  // namespace

ErrorRates::ErrorRates(const ErrorModel& errors)
    : model(errors),
      label_variance(squared(errors.label_error)),
      sizing_variance(squared(errors.sizing_error) / sizing_bases),
      false_density(errors.false_rate / false_rate_bases),
      log_false(std::log(false_density)),
      log_seen(std::log1p(-errors.miss_rate)),
      log_miss_rate(std::log(errors.miss_rate)) {
  for (std::size_t kind = 0; kind < ResolvedSites::kinds; ++kind) {
    const double missed =
        errors.miss_rate * (kind < ResolvedSites::merge_levels
                                ? 1
                                : std::max(errors.miss_rate, params::min_further_miss));
    const double merged =
        static_cast<double>(kind % ResolvedSites::merge_levels) / (2 * ResolvedSites::merge_levels);
    log_missed.at(kind) = static_cast<float>(std::log(missed + ((1 - missed) * merged)));
  }
}

IntervalScore::IntervalScore(double variance, double outlier_rate)
    : core(std::log((1 - outlier_rate) / std::sqrt(2 * std::numbers::pi * variance))),
      core_curve(0.5 / variance),
      tail(core + std::log(outlier_rate / ((1 - outlier_rate) * params::outlier_width))),
      tail_curve(0.5 / ErrorRates::outlier_variance(variance)) {}

RunRates::RunRates(const ErrorModel& model) : usual(model), poor(of_poor_molecules(model)) {}

}  // namespace rescaf
