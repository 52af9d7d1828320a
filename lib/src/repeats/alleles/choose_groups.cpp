#include "repeats/alleles/choose_groups.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "repeats/alleles/parameters.hpp"
#include "repeats/parameters.hpp"

namespace rescaf::repeats {
namespace {

/// The log odds that a group has too few molecules for one copy in every cell.
double odds_of_under_one_copy(const SizeGroup& group, int ploidy) {
  const double expected = 1.0 / ploidy;
  const double share = std::max(group.fraction, std::numeric_limits<double>::epsilon());
  if (share >= expected || ploidy == 1) {
    return 0;
  }
  const double per_molecule =
      (share * std::log(share / expected)) + ((1 - share) * std::log((1 - share) / (1 - expected)));
  return std::max(group.molecules, 1.0) / share * per_molecule;
}

/// Each copy goes to the group that its fraction entitles most. A group whose fraction may be low
/// by chance gets one before another gets two, and one without a flank gets it last.
void share_copies(std::span<SizeGroup> groups, int ploidy) {
  std::ranges::for_each(groups, [](SizeGroup& group) { group.copies = 0; });
  for (int copy = 0; copy < ploidy; ++copy) {
    ++std::ranges::max_element(groups, {}, [&](const SizeGroup& group) {
        return std::tuple(group.copies == 0 &&
                              odds_of_under_one_copy(group, ploidy) < params::min_mosaic_log_odds,
                          group.kind != Evidence::no_flank,
                          (group.fraction * ploidy) - group.copies);
      })->copies;
  }
}

/// The molecules that it rests on. Two alleles that overlap have few that are surely their own.
double support_of(const SizeGroup& group) {
  return std::round(group.kind == Evidence::spans
                        ? group.precision * (group.variance + group.spread_variance)
                        : group.molecules);
}

bool is_credible(const SizeGroup& group, std::span<const SizeGroup> groups, int ploidy) {
  const bool is_extra = group.copies == 0;
  const bool has_spread = group.spread_variance > 0;
  const bool is_small = support_of(group) < params::min_extra_molecules;
  const bool is_rare = support_of(group) <= params::min_sizing_molecules &&
                       group.fraction * ploidy < params::min_copies_of_small_group;
  if (support_of(group) < params::min_sizing_molecules ||
      (is_small && (is_extra || is_rare || group.kind == Evidence::no_flank)) ||
      (has_spread &&
       (support_of(group) < params::min_spread_molecules ||
        group.spread_variance < squared(params::min_spread_deviations) * group.variance))) {
    return false;
  }
  if (group.kind != Evidence::spans) {
    return !is_extra || group.kind == Evidence::at_least;
  }
  return std::ranges::none_of(groups, [&](const SizeGroup& other) {
    // Molecules that miss the site next to the array also measure the interval after it.
    const bool lacks_site = 2 * group.inner_share < other.inner_share;
    const bool is_close =
        squared(group.change - other.change) <
        squared(params::min_extra_deviations) * std::min(group.variance, other.variance);
    return &other != &group && other.kind == Evidence::spans &&
           ((lacks_site && (is_extra || is_small)) || (is_close && is_extra));
  });
}

double cost_of(const SizeGroup& group) {
  return (group.kind == Evidence::at_least ? params::open_allele_cost : params::allele_cost) +
         (group.spread_variance > 0 ? params::spread_cost : 0);
}

/// The log-likelihood less the cost of each part of the fit, or nothing if a part lacks support.
std::optional<double> penalised_score(SizeFit& fit, int ploidy) {
  share_copies(fit.groups, ploidy);
  double score = fit.log_likelihood;
  for (const SizeGroup& group : fit.groups) {
    if (!is_credible(group, fit.groups, ploidy)) {
      return std::nullopt;
    }
    // The fit has chosen the fraction freely, but that of an allele in every cell is known.
    const double of_fraction =
        std::min(odds_of_under_one_copy(group, ploidy), params::min_mosaic_log_odds);
    score -= cost_of(group) + (group.copies == 0 ? params::extra_allele_cost : of_fraction);
  }
  return score;
}

/// The group at one molecule's length that would add most.
std::optional<SizeGroup> best_new_size(const SizeMixture& mixture,
                                       std::span<const SizeGroup> groups) {
  std::vector<const Measurement*> spanning;
  std::vector<double> totals;
  for (const Measurement* const molecule : mixture.molecules()) {
    if (molecule->evidence == Evidence::spans) {
      spanning.push_back(molecule);
      totals.push_back(mixture.total_density(*molecule, groups));
    }
  }
  std::optional<SizeGroup> best;
  double best_gain = 0;
  for (std::size_t i = 0; i < spanning.size();
       i += 1 + (spanning.size() / params::max_group_starts)) {
    const SizeGroup group{.change = spanning[i]->change, .flank = spanning[i]->flank.value_or(0)};
    double gain = 0;
    for (std::size_t j = 0; j < spanning.size(); ++j) {
      gain += std::log(std::lerp(1, mixture.density(*spanning[j], group) / totals[j],
                                 params::new_group_fraction));
    }
    if (!best || gain > best_gain) {
      best = group;
      best_gain = gain;
    }
  }
  return best;
}

/// The starts that differ from a fit by one step.
std::vector<std::vector<SizeGroup>> next_starts(const SizeMixture& mixture,
                                                const std::vector<SizeGroup>& groups, int ploidy) {
  std::vector<std::vector<SizeGroup>> starts;
  const auto with = [&](SizeGroup added) -> std::vector<SizeGroup>& {
    added.fraction = params::new_group_fraction;
    starts.emplace_back(groups).push_back(added);
    return starts.back();
  };
  const bool has_room =
      groups.size() < static_cast<std::size_t>(ploidy) + params::max_extra_alleles;
  if (const auto size = has_room ? best_new_size(mixture, groups) : std::nullopt) {
    with(*size);
    // A wide spread leaves each of its molecules alone, so no single length would start it.
    with(*size).back().spread_variance =
        (squared(size->change - (groups.empty() ? 0 : groups.front().change)) / 2) + 1;
  }
  for (const Evidence kind : {Evidence::at_least, Evidence::no_flank}) {
    if (has_room && std::ranges::count(groups, kind, &SizeGroup::kind) == 0) {
      with({.kind = kind});
    }
  }
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i].kind != Evidence::spans) {
      continue;
    }
    if (groups[i].spread_variance == 0) {
      starts.emplace_back(groups)[i].spread_variance =
          squared(params::close_deviations) * groups[i].variance;
    }
    if (has_room) {
      const double step = std::sqrt(groups[i].variance + groups[i].spread_variance);
      std::vector<SizeGroup>& split = with(groups[i]);
      split[i] = split.back() = {.change = groups[i].change - step,
                                 .flank = groups[i].flank,
                                 .fraction = groups[i].fraction / 2};
      split.back().change += 2 * step;
    }
  }
  return starts;
}

/// Whether a fit with one more group is nearly as good, if that group is an allele in every cell.
bool may_be_allele(const SizeFit& fit, double score_without, int ploidy) {
  const SizeGroup& added = fit.groups.back();
  const SizeGroup& first = fit.groups.front();
  const bool is_apart =
      added.kind == Evidence::at_least ||
      (added.kind == Evidence::spans && first.kind == Evidence::spans &&
       squared(added.change - first.change) > squared(params::close_deviations) * first.variance);
  return is_apart && support_of(added) >= params::min_sizing_molecules &&
         fit.log_likelihood - cost_of(first) - cost_of(added) -
                 odds_of_under_one_copy(added, ploidy) >
             score_without - params::doubt_margin;
}

}  // namespace

ChosenGroups choose_groups(const SizeMixture& mixture, int ploidy) {
  ChosenGroups chosen;
  std::optional<double> score;
  for (bool has_improved = true; std::exchange(has_improved, false);) {
    std::vector<std::vector<SizeGroup>> starts = next_starts(mixture, chosen.groups, ploidy);
    // A group without a size may have taken the molecules of one that has a size.
    std::vector<SizeGroup> sized = chosen.groups;
    if (std::erase_if(sized, [](const SizeGroup& own) { return own.kind != Evidence::spans; }) >
        0) {
      std::ranges::move(next_starts(mixture, sized, ploidy), std::back_inserter(starts));
    }
    chosen.may_lack_allele = false;
    for (std::vector<SizeGroup>& start : starts) {
      SizeFit fit = mixture.fit(std::move(start));
      const std::optional<double> own = penalised_score(fit, ploidy);
      if (own && (!score || *own > *score + params::min_improvement)) {
        score = own;
        chosen.groups = std::move(fit.groups);
        has_improved = true;
      } else if (score && ploidy > 1 && chosen.groups.size() == 1 && fit.groups.size() == 2) {
        chosen.may_lack_allele = chosen.may_lack_allele || may_be_allele(fit, *score, ploidy);
      }
    }
  }
  return chosen;
}

}  // namespace rescaf::repeats
