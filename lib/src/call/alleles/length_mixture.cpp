#include "call/alleles/length_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "call/alleles/parameters.hpp"
#include "call/parameters.hpp"
#include "call/small_indels/parameters.hpp"
#include "support/statistics/quantile.hpp"
#include "support/statistics/student.hpp"

namespace rescaf::call {
namespace {

/// The likelihood of a molecule's length, relative to that of a perfect fit.
double density_of(const LengthDifference& molecule, double change) {
  return student_density<params::allele_freedom>(molecule.length - change, molecule.variance);
}

struct MixtureFit {
  std::array<MeanDifference, 2> alleles;
  double score = 0;
};

/// Fits two lengths by expectation maximisation. The first has `share` of the molecules, and the
/// second stays where it starts unless it is free.
MixtureFit fit_mixture(std::span<const LengthDifference> molecules, std::array<double, 2> lengths,
                       double share, bool is_second_free) {
  const double outlier = std::exp(-params::max_outlier_cost);
  MixtureFit fit;
  for (int round = 0; round < params::size_rounds; ++round) {
    fit = {};
    std::array<double, 2> weights{};
    for (const LengthDifference& molecule : molecules) {
      const std::array densities{share * density_of(molecule, lengths[0]),
                                 (1 - share) * density_of(molecule, lengths[1])};
      const double all = densities[0] + densities[1] + outlier;
      fit.score += round + 1 == params::size_rounds ? std::log(all) : 0;
      for (std::size_t i = 0; i < 2; ++i) {
        const double belongs = densities.at(i) / all;
        const double weight = belongs / ((params::allele_freedom * molecule.variance) +
                                         squared(molecule.length - lengths.at(i)));
        weights.at(i) += weight;
        fit.alleles.at(i).length += weight * molecule.length;
        fit.alleles.at(i).variance += belongs * molecule.variance;
        fit.alleles.at(i).count += belongs;
      }
    }
    for (std::size_t i = 0; i < (is_second_free ? 2U : 1U); ++i) {
      MeanDifference& allele = fit.alleles.at(i);
      if (weights.at(i) > 0) {
        lengths.at(i) = allele.length /= weights.at(i);
        allele.variance /= allele.count;
      }
    }
  }
  return fit;
}

bool are_distinct_alleles(const MixtureFit& fit, std::size_t molecules) {
  const auto& [one, other] = fit.alleles;
  const double apart = std::abs(one.length - other.length);
  const double smaller = std::min(std::abs(one.length), std::abs(other.length));
  return std::min(apart, smaller) >= params::min_allele_difference &&
         apart >= params::same_size_fraction * smaller &&
         squared(apart) >=
             squared(params::min_allele_deviations) * (one.variance + other.variance) / 2 &&
         std::round(std::min(one.count, other.count)) >=
             std::max(params::min_allele_molecules,
                      params::min_allele_fraction * static_cast<double>(molecules));
}

}  // namespace

double score_of_length(const LengthDifference& molecule, double change) {
  return std::log(density_of(molecule, change));
}

std::optional<AllelePair> two_lengths_among(std::span<const LengthDifference> molecules) {
  if (static_cast<double>(molecules.size()) < 2 * params::min_allele_molecules) {
    return std::nullopt;
  }
  std::vector<double> lengths(molecules.size());
  std::ranges::transform(molecules, lengths.begin(), &LengthDifference::length);
  const std::array starts{quantile_of(lengths, params::min_allele_fraction),
                          quantile_of(lengths, 1 - params::min_allele_fraction)};
  // Nearly every interval ends here, before any fit.
  const double variance = std::ranges::min(molecules, {}, &LengthDifference::variance).variance;
  if (starts[1] - starts[0] < std::max(params::min_allele_difference,
                                       params::min_spread_deviations * std::sqrt(variance))) {
    return std::nullopt;
  }
  const MixtureFit two = fit_mixture(molecules, starts, 0.5, true);
  if (!are_distinct_alleles(two, molecules.size())) {
    return std::nullopt;
  }
  double single = -std::numeric_limits<double>::infinity();
  for (const double start : {starts[0], starts[1], (starts[0] + starts[1]) / 2}) {
    for (const double share : params::tried_fractions) {
      single = std::max(single, fit_mixture(molecules, {start, 0}, share, false).score);
    }
  }
  if (two.score - single < params::min_two_allele_log_odds) {
    return std::nullopt;
  }
  return AllelePair{two.alleles, two.score - single};
}

std::optional<AllelePair> opposite_lengths_among(std::span<const LengthDifference> molecules) {
  // An allele's length is a mean over molecules, so some of them must reach it.
  for (const int sign : {-1, 1}) {
    if (std::ranges::none_of(molecules, [&](const LengthDifference& molecule) {
          return sign * molecule.length >= params::min_allele_difference;
        })) {
      return std::nullopt;
    }
  }
  const std::optional<AllelePair> pair = two_lengths_among(molecules);
  return pair && pair->alleles[0].length * pair->alleles[1].length < 0 ? pair : std::nullopt;
}

}  // namespace rescaf::call
