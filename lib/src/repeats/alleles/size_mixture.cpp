#include "repeats/alleles/size_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <optional>

#include "repeats/alleles/parameters.hpp"

namespace rescaf::repeats {

namespace {

/// A group without a size begins where the others end. Without others, it takes only lower bounds.
void set_open_start(std::span<SizeGroup> groups) {
  std::optional<double> longest;
  for (const SizeGroup& group : groups) {
    if (group.kind == Evidence::spans) {
      longest = std::max(longest.value_or(0), group.change);
    }
  }
  for (SizeGroup& group : groups) {
    if (group.kind == Evidence::at_least) {
      group.change = longest.value_or(std::numeric_limits<double>::infinity());
    }
  }
}

}  // namespace

SizeMixture::SizeMixture(std::span<const Measurement> molecules, const ErrorRates& rates)
    : rates_(&rates),
      outlier_fraction_(std::max(rates.model.outlier_rate, params::min_outlier_fraction)) {
  for (const Measurement& molecule : molecules) {
    if (molecule.evidence != Evidence::near_copy) {
      molecules_.push_back(&molecule);
    }
  }
}

SizeMixture::NormalMixture SizeMixture::at_error(double error, double variance,
                                                 double spread_variance) const {
  NormalMixture sum{0, 0};
  for (const auto& [share, own] : {std::pair(1 - outlier_fraction_, variance),
                                   {outlier_fraction_, ErrorRates::outlier_variance(variance)}}) {
    const double precision = 1 / (own + spread_variance);
    const double density = share * std::sqrt(precision / (2 * std::numbers::pi)) *
                           std::exp(-0.5 * squared(error) * precision);
    sum.density += density;
    sum.weight += density * precision;
  }
  sum.weight /= sum.density > 0 ? sum.density : 1;
  return sum;
}

double SizeMixture::density(const Measurement& molecule, const SizeGroup& group,
                            double error_factor) const {
  if (molecule.evidence == Evidence::at_least && group.kind == Evidence::spans) {
    return 0.5 * std::erfc((molecule.change - group.change) /
                           std::sqrt(2 * (molecule.variance + group.spread_variance)));
  }
  if (molecule.evidence == Evidence::at_least && group.kind == Evidence::no_flank) {
    return molecule.change <= 0 ? 1 : 0;
  }
  // A molecule that has gone through more array than any other allele has belongs to the long one,
  // even if it is alone at its length or is not recognised after the array.
  if (molecule.evidence != Evidence::at_least && group.kind == Evidence::at_least) {
    if (molecule.labels.empty() ||
        molecule.change < group.change + (params::grid_deviations * std::sqrt(molecule.variance))) {
      return 0;
    }
    return molecule.evidence == Evidence::spans ? density_of_any(molecule.change) : 1;
  }
  if (molecule.evidence != group.kind) {
    return 0;
  }
  if (group.kind != Evidence::spans) {
    return 1;
  }
  const bool has_flank = molecule.flank.value_or(group.flank) == group.flank;
  return (has_flank ? 1 : params::wrong_flank_probability) *
         at_error(molecule.change - group.change, squared(error_factor) * molecule.variance,
                  group.spread_variance)
             .density;
}

double SizeMixture::density_of_any(double change) const {
  return rates_->indel_density(change) / rates_->model.indel_rate;
}

double SizeMixture::stray_density(const Measurement& molecule) const {
  if (molecule.evidence == Evidence::spans) {
    return params::stray_length_fraction * density_of_any(molecule.change);
  }
  return molecule.evidence == Evidence::at_least ? params::stray_bound_fraction
                                                 : params::stray_leaving_fraction;
}

double SizeMixture::total_density(const Measurement& molecule,
                                  std::span<const SizeGroup> groups) const {
  double total = stray_density(molecule);
  for (const SizeGroup& group : groups) {
    total += group.fraction * density(molecule, group);
  }
  return total;
}

/// Its fraction comes back as a count.
SizeGroup SizeMixture::refitted(const SizeGroup& group, std::span<const double> totals) const {
  SizeGroup next{group.kind, group.change, group.spread_variance, group.flank, 0};
  double shift = 0;
  double members = 0;
  double excess = 0;
  double squared_weights = 0;
  std::map<std::size_t, double> votes;
  for (std::size_t i = 0; i < molecules_.size(); ++i) {
    const Measurement& molecule = *molecules_[i];
    const double share = group.fraction * density(molecule, group) / totals[i];
    // A long allele is entered from both sides by different molecules, and a short one by the same.
    next.fraction += share * molecule.anchors;
    const bool tells = group.kind != Evidence::spans || molecule.evidence == Evidence::spans;
    next.molecules += tells && share >= params::min_membership ? 1 : 0;
    if (molecule.evidence == Evidence::spans && group.kind == Evidence::spans && share > 0) {
      const double error = molecule.change - group.change;
      const double weight = at_error(error, molecule.variance, group.spread_variance).weight;
      members += share;
      next.precision += share * weight;
      shift += share * weight * error;
      next.variance += share / molecule.variance;
      next.inner_share += molecule.has_inner_sites ? share : 0;
      excess += share * squared(weight) * (squared(error) - molecule.variance);
      squared_weights += share * squared(weight);
      votes[molecule.flank.value_or(group.flank)] += molecule.flank ? share : 0;
    }
  }
  if (squared_weights > 0) {
    next.change += shift / next.precision;
    next.variance = members / next.variance;
    next.inner_share /= members;
    next.spread_variance = group.spread_variance > 0 ? std::max(excess / squared_weights, 1.0) : 0;
    next.flank =
        std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  }
  return next;
}

SizeFit SizeMixture::fit(std::vector<SizeGroup> groups) const {
  std::vector<double> totals(molecules_.size());
  for (int round = 0;; ++round) {
    set_open_start(groups);
    std::ranges::transform(molecules_, totals.begin(), [&](const Measurement* molecule) {
      return total_density(*molecule, groups);
    });
    if (round == params::fit_rounds) {
      break;
    }
    double all = std::numeric_limits<double>::min();
    for (SizeGroup& group : groups) {
      group = refitted(group, totals);
      all += group.fraction;
    }
    std::ranges::for_each(groups, [&](SizeGroup& group) { group.fraction /= all; });
  }
  SizeFit fit{std::move(groups)};
  std::ranges::for_each(totals, [&](double total) { fit.log_likelihood += std::log(total); });
  return fit;
}

}  // namespace rescaf::repeats
