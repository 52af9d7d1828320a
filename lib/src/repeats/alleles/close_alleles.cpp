#include "repeats/alleles/close_alleles.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <vector>

#include "repeats/alleles/parameters.hpp"
#include "repeats/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::repeats {
namespace {

using params::grid_points;

struct LengthGrid {
  [[nodiscard]] double at(double point) const { return first + (step * point); }

  double first;
  double step;
};

double normal_density(double error, double variance) {
  return std::exp(-0.5 * squared(error) / variance) / std::sqrt(2 * std::numbers::pi * variance);
}

/// How much likelier a change is than on average, because arrays change by whole units.
double whole_unit_factor(double change, double unit, double variance) {
  variance += squared(params::whole_unit_deviation * unit);
  if (unit < params::min_whole_unit || 2 * 2 * std::sqrt(variance) > unit) {
    return 1;
  }
  return std::lerp(1, unit * normal_density(std::remainder(change, unit), variance),
                   params::whole_unit_probability);
}

/// The prior density of one allele's change. `variance` blurs its peaks.
double change_prior(double change, double unit, double variance) {
  const double knee = std::max(params::change_knee, params::change_knee_units * unit);
  const double broad = 1 / (2 * params::change_range * (std::abs(change) + knee));
  if (unit >= params::min_whole_unit) {
    return broad * whole_unit_factor(change, unit, variance);
  }
  return std::lerp(broad,
                   normal_density(change, variance + squared(params::near_reference_deviation)),
                   params::near_reference_prior);
}

/// For each pair of points, with the shorter as the row.
std::vector<double> log_likelihoods(const SizeMixture& mixture, SizeGroup both, LengthGrid grid,
                                    std::span<const SizeGroup> others, double error_factor) {
  // Densities are multiplied, and only every so many is a logarithm taken.
  constexpr std::size_t per_logarithm = 16;
  std::vector<double> sums(grid_points * grid_points);
  std::vector<double> products(sums.size(), 1);
  std::array<double, grid_points> halves{};
  for (std::size_t left = mixture.molecules().size();
       const Measurement* const molecule : mixture.molecules()) {
    const double rest = mixture.total_density(*molecule, others);
    for (std::size_t point = 0; point < grid_points; ++point) {
      both.change = grid.at(static_cast<double>(point));
      halves.at(point) =
          (1 + (both.fraction * mixture.density(*molecule, both, error_factor) / rest)) / 2;
    }
    const bool is_due = --left % per_logarithm == 0;
    for (std::size_t row = 0; row < grid_points; ++row) {
      for (std::size_t column = row; column < grid_points; ++column) {
        double& product = products[(row * grid_points) + column];
        product *= halves.at(row) + halves.at(column);
        if (is_due) {
          sums[(row * grid_points) + column] += std::log(product);
          product = 1;
        }
      }
    }
  }
  return sums;
}

CloseAlleles::Estimate quantiles_of(std::span<const double> weights, LengthGrid grid) {
  const double all = std::reduce(weights.begin(), weights.end());
  const auto quantile = [&](double share) {
    double left = share * all;
    std::size_t point = 0;
    for (; point + 1 < weights.size() && left > weights[point]; ++point) {
      left -= weights[point];
    }
    return grid.at(static_cast<double>(point) - 0.5 + std::min(left / weights[point], 1.0));
  };
  return {quantile(params::interval_tail), quantile(0.5), quantile(1 - params::interval_tail)};
}

}  // namespace

CloseAlleles size_close_alleles(const SizeMixture& mixture, const SizeGroup& both, double reach,
                                std::span<const SizeGroup> others, double unit,
                                double shared_variance) {
  reach += params::grid_deviations * std::sqrt(both.variance);
  const LengthGrid grid{both.change - reach, 2 * reach / (grid_points - 1)};
  std::vector<double> scores(grid_points * grid_points, std::numeric_limits<double>::lowest());
  for (const auto& [factor, prior] : params::error_factors) {
    const std::vector<double> own = log_likelihoods(mixture, both, grid, others, factor);
    for (std::size_t i = 0; i < scores.size(); ++i) {
      scores[i] = log_sum(scores[i], own[i] + std::log(prior));
    }
  }
  const double best = std::ranges::max(scores);
  std::array<double, grid_points> priors{};
  for (std::size_t point = 0; point < grid_points; ++point) {
    priors.at(point) = grid.step * change_prior(grid.at(static_cast<double>(point)), unit,
                                                shared_variance + squared(grid.step / 2));
  }

  std::array<std::array<double, grid_points>, 2> marginals{};
  const double least_difference = std::max(params::min_split_deviations * std::sqrt(both.variance),
                                           params::min_split_difference);
  double equal = 0;
  double different = 0;
  for (std::size_t row = 0; row < grid_points; ++row) {
    for (std::size_t column = row; column < grid_points; ++column) {
      const double difference = grid.step * static_cast<double>(column - row);
      const double prior =
          ((1 - params::equal_prior) * priors.at(column) * (column == row ? 1 : 2)) +
          (column == row ? params::equal_prior : 0);
      const double weight =
          prior * priors.at(row) * std::exp(scores[(row * grid_points) + column] - best);
      marginals[0].at(row) += weight;
      marginals[1].at(column) += weight;
      (difference < least_difference ? equal : different) += weight;
    }
  }
  return {{quantiles_of(marginals[0], grid), quantiles_of(marginals[1], grid)}, different > equal};
}

}  // namespace rescaf::repeats
