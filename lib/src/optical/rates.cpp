#include "optical/rates.hpp"

#include <cmath>
#include <numbers>

namespace rescaf {
namespace {

/// The interval that ErrorModel::sizing_error is of.
constexpr double sizing_bases = 1000;

ErrorModel of_poor_molecules(const ErrorModel& model) {
  ErrorModel poor = model;
  poor.label_error *= tuned::poor_factor;
  poor.sizing_error *= tuned::poor_factor;
  poor.relative_error *= tuned::poor_factor;
  poor.false_rate *= tuned::poor_factor;
  poor.indel_rate *= tuned::poor_factor;
  poor.miss_rate = 1 - std::pow(1 - model.miss_rate, tuned::poor_factor);
  return poor;
}

}  // namespace

Rates::Rates(const ErrorModel& errors)
    : model(errors),
      label_variance(squared(errors.label_error)),
      sizing_variance(squared(errors.sizing_error) / sizing_bases),
      false_density(errors.false_rate / false_rate_bases),
      log_false(std::log(false_density)),
      log_seen(std::log1p(-errors.miss_rate)) {
  for (std::size_t kind = 0; kind < Marks::kinds; ++kind) {
    const double missed =
        errors.miss_rate *
        (kind < Marks::blend_levels ? 1 : std::max(errors.miss_rate, tuned::least_further_miss));
    const double blended =
        static_cast<double>(kind % Marks::blend_levels) / (2 * Marks::blend_levels);
    log_missed.at(kind) = static_cast<float>(std::log(missed + ((1 - missed) * blended)));
  }
}

ErrorCurves::ErrorCurves(double variance, double outlier_rate)
    : core(std::log((1 - outlier_rate) / std::sqrt(2 * std::numbers::pi * variance))),
      core_curve(0.5 / variance),
      tail(core + std::log(outlier_rate / ((1 - outlier_rate) * tuned::outlier_width))),
      tail_curve(0.5 / Rates::outlier_variance(variance)) {}

RunRates::RunRates(const ErrorModel& model) : usual(model), poor(of_poor_molecules(model)) {}

}  // namespace rescaf
