#pragma once

#include <initializer_list>

#include "rescaf/error_model.hpp"

namespace rescaf {

/// The state of a Kalman filter along an alignment: where the latest site lies on the molecule, and
/// the molecule's stretch, with their covariance. `path_steps.cpp` has its prediction and update.
struct KalmanState {
  /// The state at a first pair, where only the stretch is known.
  [[nodiscard]] KalmanState restarted(double label, double variance) const {
    return {label, stretch, variance, 0, stretch_variance};
  }

  double at = 0;
  double stretch = 1;
  double at_variance = 0;
  double covariance = 0;
  double stretch_variance = 0;
};

/// The state before any label, with one wide normal prior for the stretch.
KalmanState initial_state(double assumed_stretch, const ErrorModel& model);

/// Corrects a log-likelihood for the true prior of the stretch, which is a mixture and not the one
/// normal distribution that the filter started with.
double log_stretch_factor(const KalmanState& last, double assumed_stretch, const ErrorModel& model);

/// Collapses weighted Kalman states into one with the same mean and covariance.
class KalmanMixture {
 public:
  /// The states lie near `origin`. Subtracting it keeps their squares small.
  explicit KalmanMixture(double origin = 0) : origin_(origin) {}
  /// From states that have been summed already, as `add` does it.
  KalmanMixture(double origin, double weight, const KalmanState& sums)
      : origin_(origin), weight_(weight), sums_(sums) {}

  void add(double weight, const KalmanState& track) {
    const double at = track.at - origin_;
    const double stretch = track.stretch - 1;
    weight_ += weight;
    sums_.at += weight * at;
    sums_.stretch += weight * stretch;
    sums_.at_variance += weight * (track.at_variance + (at * at));
    sums_.covariance += weight * (track.covariance + (at * stretch));
    sums_.stretch_variance += weight * (track.stretch_variance + (stretch * stretch));
  }

  void scale(double factor) {
    for (double* sum : {&weight_, &sums_.at, &sums_.stretch, &sums_.at_variance, &sums_.covariance,
                        &sums_.stretch_variance}) {
      *sum *= factor;
    }
  }

  [[nodiscard]] double weight() const { return weight_; }

  /// The weight must be above 0.
  [[nodiscard]] KalmanState mean() const {
    const double share = 1 / weight_;
    const double at = sums_.at * share;
    const double stretch = sums_.stretch * share;
    return {origin_ + at, 1 + stretch, (sums_.at_variance * share) - (at * at),
            (sums_.covariance * share) - (at * stretch),
            (sums_.stretch_variance * share) - (stretch * stretch)};
  }

 private:
  double origin_;
  double weight_ = 0;
  KalmanState sums_{.stretch = 0};
};

}  // namespace rescaf
