#include "repeats/alleles/choose_groups.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "repeats/alleles/parameters.hpp"
#include "repeats/parameters.hpp"

namespace rescaf::repeats {
namespace {

/// Whether a group has clearly too few molecules for one copy in every cell.
bool is_under_one_copy(const SizeGroup& group, int ploidy) {
  const double expected = 1.0 / ploidy;
  const double share = group.fraction;
  if (share >= expected || share <= 0) {
    return share <= 0;
  }
  const double per_molecule =
      (share * std::log(share / expected)) + ((1 - share) * std::log((1 - share) / (1 - expected)));
  return std::max(group.molecules, 1.0) / share * per_molecule >= params::min_mosaic_log_odds;
}

/// Each copy goes to the group that its fraction entitles most. A group whose fraction may be low
/// by chance gets one before another gets two.
void share_copies(std::span<SizeGroup> groups, int ploidy) {
  std::ranges::for_each(groups, [](SizeGroup& group) { group.copies = 0; });
  for (int copy = 0; copy < ploidy; ++copy) {
    ++std::ranges::max_element(groups, {}, [&](const SizeGroup& group) {
        return std::pair(group.copies == 0 && !is_under_one_copy(group, ploidy),
                         (group.fraction * ploidy) - group.copies);
      })->copies;
  }
}

bool is_credible_extra(const SizeGroup& extra, std::span<const SizeGroup> groups) {
  if (extra.kind == Evidence::no_flank || extra.molecules < params::min_extra_molecules) {
    return false;
  }
  return extra.kind != Evidence::spans || std::ranges::none_of(groups, [&](const SizeGroup& other) {
           // Molecules that miss the site next to the array also measure the interval after it.
           return &other != &extra && other.kind == Evidence::spans &&
                  (2 * extra.inner_share < other.inner_share ||
                   squared(extra.change - other.change) <
                       squared(params::min_extra_deviations) *
                           std::min(extra.variance, other.variance));
         });
}

/// The log-likelihood less the cost of each part of the fit, or nothing if a part lacks support.
std::optional<double> penalised_score(SizeFit& fit, int ploidy) {
  share_copies(fit.groups, ploidy);
  double score = fit.log_likelihood;
  for (const SizeGroup& group : fit.groups) {
    const bool has_spread = group.spread_variance > 0;
    const bool is_sized = group.kind == Evidence::spans;
    // Two alleles whose molecules overlap have few that are surely their own.
    const double molecules =
        is_sized ? group.precision * (group.variance + group.spread_variance) : group.molecules;
    if (std::round(molecules) < params::min_sizing_molecules ||
        (group.copies == 0 && !is_credible_extra(group, fit.groups)) ||
        (has_spread &&
         (molecules < params::min_extra_molecules ||
          group.spread_variance < squared(params::min_spread_deviations) * group.variance))) {
      return std::nullopt;
    }
    score -= (group.copies == 0 ? params::extra_allele_cost : params::allele_cost) +
             (has_spread ? params::spread_cost : 0);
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
        squared(size->change - (groups.empty() ? 0 : groups.front().change)) / 2 + 1;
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

}  // namespace

std::vector<SizeGroup> choose_groups(const SizeMixture& mixture, int ploidy) {
  std::vector<SizeGroup> groups;
  std::optional<double> score;
  for (bool has_improved = true; std::exchange(has_improved, false);) {
    for (std::vector<SizeGroup>& start : next_starts(mixture, groups, ploidy)) {
      SizeFit fit = mixture.fit(std::move(start));
      if (const auto own = penalised_score(fit, ploidy); own && own > score) {
        score = own;
        groups = std::move(fit.groups);
        has_improved = true;
      }
    }
  }
  return groups;
}

}  // namespace rescaf::repeats
