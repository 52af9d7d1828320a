#include "maps/likelihood/kalman_state.hpp"

#include <algorithm>
#include <cmath>

#include "maps/error_rates.hpp"
#include "maps/likelihood/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

double loose_stretch_sd(const ErrorModel& model) {
  return model.stretch_sd + params::wide_stretch_extra_sd;
}

}  // namespace

KalmanState initial_state(double assumed_stretch, const ErrorModel& model) {
  return {.stretch = assumed_stretch, .stretch_variance = squared(loose_stretch_sd(model))};
}

double log_stretch_factor(const KalmanState& last, double assumed_stretch,
                          const ErrorModel& model) {
  // Rounding may leave a long map's variance at 0.
  constexpr double least_variance = 1e-16;
  const double began = 1 / squared(loose_stretch_sd(model));
  // Everything is measured from the filter's mean, so that its large precision cancels.
  const double to_usual = 1 - last.stretch;
  const double to_assumed = assumed_stretch - last.stretch;
  const auto with_prior = [&](double share, double sd) {
    const double prior = 1 / squared(sd);
    // Paths that disagree widen the filter's variance. Under a prior wider than the filter's own,
    // that would look like a likelihood which rises without bound.
    const double ended = std::max(1 / std::max(last.stretch_variance, least_variance),
                                  began + std::max(began - prior, 0.0));
    const double precision = ended - began + prior;
    const double slope = (prior * to_usual) - (began * to_assumed);
    return std::log(share * std::sqrt(ended * prior / (began * precision))) +
           (0.5 * ((squared(slope) / precision) - (prior * squared(to_usual)) +
                   (began * squared(to_assumed))));
  };
  const double usual_share = 1 - params::wide_stretch_fraction - params::other_scale_fraction;
  return log_sum(with_prior(usual_share, model.stretch_sd),
                 log_sum(with_prior(params::wide_stretch_fraction, loose_stretch_sd(model)),
                         with_prior(params::other_scale_fraction, params::other_scale_sd)));
}

}  // namespace rescaf
