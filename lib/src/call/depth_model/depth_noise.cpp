#include "call/depth_model/depth_noise.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "call/depth/parameters.hpp"

namespace rescaf::call {
namespace {

/// The variance of the mean of so many windows of a first-order autoregressive process of
/// variance 1.
double variance_of_mean(double windows, double wave_length) {
  const double correlation = std::exp(-1 / wave_length);
  return ((1 + correlation) / (1 - correlation) / windows) +
         (2 * correlation * std::expm1(-windows / wave_length) /
          squared(windows * (1 - correlation)));
}

struct WaveLevel {
  double window_variance;
  double wave_variance;
  std::size_t wave_length;  ///< An index into `params::wave_lengths`.
};

using ContigScores = std::array<double, params::contig_deviations.size()>;

/// Adds a contig's log-likelihood at each of `contig_deviations`, by a Kalman filter. The filter is
/// also run on a constant, from which follows how well an offset of the whole contig fits.
void add_log_likelihoods(std::span<const WindowResidual> windows, const WaveLevel& level,
                         ContigScores& scores) {
  constexpr double smallest_product = 1e-200;
  const double correlation = std::exp(-1 / params::wave_lengths.at(level.wave_length).value);
  double wave = 0;
  double wave_of_constant = 0;
  double variance = level.wave_variance;
  double sum = 0;
  double product = 1;
  double cross_sum = 0;
  double constant_sum = 0;
  for (const auto& [residual, counting_variance] : windows) {
    const double total = variance + level.window_variance + counting_variance;
    const double error = residual - wave;
    const double error_of_constant = 1 - wave_of_constant;
    const double weight = 1 / total;
    sum += squared(error) * weight;
    cross_sum += error * error_of_constant * weight;
    constant_sum += squared(error_of_constant) * weight;
    product *= total;
    if (product < smallest_product || product > 1) {
      sum += std::log(std::exchange(product, 1));
    }
    const double gain = variance * weight;
    wave = correlation * (wave + (gain * error));
    wave_of_constant = correlation * (wave_of_constant + (gain * error_of_constant));
    variance = level.wave_variance +
               (squared(correlation) * ((variance * (1 - gain)) - level.wave_variance));
  }
  sum += std::log(product);
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const double offset = squared(params::contig_deviations.at(i).value);
    const double spread = 1 + (offset * constant_sum);
    scores.at(i) -= (sum - (offset * squared(cross_sum) / spread) + std::log(spread)) / 2;
  }
}

}  // namespace

DepthNoise DepthNoise::assumed(double part_length) {
  return {std::max(part_length, 1.0),
          0,
          {0, squared(params::first_wave_deviation)},
          squared(params::contig_deviations[0].value)};
}

double DepthNoise::counting_variance(const BinCoverage& stretch, double copies) const {
  // However short the stretch is, each molecule over it counts once.
  return std::max(copies, params::min_noise_copies) *
         std::min(part_length, std::max(stretch.length, params::bin_length)) / stretch.per_copy;
}

double DepthNoise::variance_of(const BinCoverage& stretch, double copies) const {
  const double windows = std::max(stretch.length / params::wave_window, 1.0);
  double relative = window_variance / windows;
  for (std::size_t i = 0; i < wave_variances.size(); ++i) {
    relative += wave_variances.at(i) * variance_of_mean(windows, params::wave_lengths.at(i).value);
  }
  return counting_variance(stretch, copies) + (squared(copies) * relative) +
         squared(params::misplaced_copies);
}

DepthNoise learn_noise(std::span<const std::vector<WindowResidual>> contigs, double part_length) {
  std::vector<std::pair<WaveLevel, ContigScores>> levels;
  double best = -std::numeric_limits<double>::max();
  for (const params::NoiseLevel& window : params::window_deviations) {
    for (const params::NoiseLevel& wave : params::wave_deviations) {
      for (std::size_t length = 0; length < params::wave_lengths.size(); ++length) {
        const WaveLevel level{squared(window.value), squared(wave.value), length};
        const double prior = window.prior * wave.prior * params::wave_lengths.at(length).prior;
        ContigScores scores;
        std::ranges::transform(params::contig_deviations, scores.begin(),
                               [&](params::NoiseLevel own) { return std::log(prior * own.prior); });
        for (const std::span<const WindowResidual> windows : contigs) {
          add_log_likelihoods(windows, level, scores);
        }
        best = std::max(best, std::ranges::max(scores));
        levels.emplace_back(level, scores);
      }
    }
  }
  double total = 0;
  for (auto& [level, scores] : levels) {
    std::ranges::for_each(scores, [&](double& score) { total += score = std::exp(score - best); });
  }
  DepthNoise noise{std::max(part_length, 1.0)};
  for (const auto& [level, weights] : levels) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const double weight = weights.at(i) / total;
      noise.window_variance += weight * level.window_variance;
      noise.wave_variances.at(level.wave_length) += weight * level.wave_variance;
      noise.contig_variance += weight * squared(params::contig_deviations.at(i).value);
    }
  }
  return noise;
}

}  // namespace rescaf::call
