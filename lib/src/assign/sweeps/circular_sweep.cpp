#include "assign/sweeps/circular_sweep.hpp"

#include <algorithm>
#include <map>

#include "assign/ties.hpp"

namespace rescaf {
namespace {

// Above any two penalties and any distance together.
constexpr Position must_be_matched = max_position << 12;

/// Splits an index into a list that repeats without end into the turn and the place within it.
std::pair<std::int64_t, std::size_t> turn_and_place(std::int64_t index, std::int64_t size) {
  const std::int64_t place = ((index % size) + size) % size;
  return {(index - place) / size, static_cast<std::size_t>(place)};
}

/// Pairs the same fragments and sites in their order round the circle, which never costs more.
void uncross_circle(Positions fragments, const SiteAxis& axis, std::span<SiteIndex> choice) {
  std::int64_t crossings = 0;
  bool any_crosses = false;
  std::vector<SiteIndex> taken;
  for (std::size_t i = 0; i < choice.size(); ++i) {
    if (choice[i] != SiteIndex::none) {
      const std::size_t site = to_index(choice[i]);
      const Position turn =
          (fragments[i] - axis.offset(fragments[i], site) - axis.sites[site]) / axis.circumference;
      crossings += turn;
      any_crosses = any_crosses || turn != 0;
      taken.push_back(choice[i]);
    }
  }
  uncross(taken, axis.sites.size());
  for (SiteIndex& site : choice) {
    if (site != SiteIndex::none) {
      site = taken[turn_and_place(crossings++, std::ssize(taken)).second];
    }
  }
  if (!any_crosses) {
    prefer_left_sites(fragments, axis.sites, choice);
  }
}

}  // namespace

Cost CircularSweep::match(Positions fragments, const SiteAxis& axis,
                          const DoubledPenalties& penalties, std::int64_t crossings) {
  const Positions sites = axis.sites;
  const auto extra = static_cast<std::size_t>(std::abs(crossings));
  matching_.reset(fragments.size() + extra, crossings < 0 ? must_be_matched : penalties.unassigned,
                  sites.size() + extra, crossings > 0 ? must_be_matched : penalties.unused);
  std::size_t extra_point = fragments.size() + sites.size();
  const auto add_extra = [&](bool are_fragments, Position here) {
    for (std::size_t i = 0; i < extra; ++i) {
      if (are_fragments) {
        matching_.add_fragment(extra_point++, here, must_be_matched);
      } else {
        matching_.add_site(extra_point++, here, must_be_matched);
      }
    }
  };
  add_extra(crossings > 0, 0);
  sweep(
      fragments, sites,
      [&](std::size_t fragment, const Gap&) {
        matching_.add_fragment(fragment, 2 * fragments[fragment], fallbacks_[fragment]);
      },
      [&](std::size_t site, std::size_t) {
        matching_.add_site(fragments.size() + site, 2 * sites[site], penalties.unused);
      });
  add_extra(crossings < 0, 2 * axis.circumference);

  Cost cost = 0;
  matched_fragments_.clear();
  matched_sites_.clear();
  for (std::uint32_t i = 0; i < fragments.size(); ++i) {
    if (matching_.is_matched(i)) {
      matched_fragments_.push_back(i);
    } else {
      cost += fallbacks_[i];
    }
  }
  for (std::uint32_t i = 0; i < sites.size(); ++i) {
    if (matching_.is_matched(fragments.size() + i)) {
      matched_sites_.push_back(i);
    } else {
      cost += penalties.unused;
    }
  }
  // An extra point that is matched to another goes all the way round.
  const std::int64_t pairs = std::ssize(matched_sites_);
  cost += pairs == 0 ? Cost{2} * axis.circumference * extra : 0;
  for (std::int64_t i = 0; i < pairs; ++i) {
    const auto [turn, place] = turn_and_place(i + crossings, pairs);
    const Cost way = (Cost{turn} * axis.circumference) + sites[matched_sites_[place]] -
                     fragments[matched_fragments_[static_cast<std::size_t>(i)]];
    cost += 2 * (way < 0 ? -way : way);
  }
  return cost;
}

// Doubles its steps from zero and then halves them, since few pairs cross as a rule.
std::int64_t CircularSweep::best_crossings(Positions fragments, const SiteAxis& axis,
                                           const DoubledPenalties& penalties) {
  std::map<std::int64_t, Cost> costs;
  const auto cost_at = [&](std::int64_t crossings) {
    const auto [entry, is_new] = costs.try_emplace(crossings);
    return is_new ? entry->second = match(fragments, axis, penalties, crossings) : entry->second;
  };
  const std::int64_t direction = cost_at(1) < cost_at(0) ? 1 : -1;
  const auto falls_after = [&](std::int64_t steps) {
    return cost_at(direction * (steps + 1)) < cost_at(direction * steps);
  };
  std::int64_t low = 0;
  std::int64_t high = 0;
  while (falls_after(high)) {
    low = high + 1;
    high = (2 * high) + 1;
  }
  while (low < high) {
    if (const std::int64_t middle = (low + high) / 2; falls_after(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return direction * low;
}

void CircularSweep::solve(Positions fragments, const SiteAxis& axis, const Objective& objective,
                          std::span<SiteIndex> choice) {
  const DoubledPenalties penalties(objective);
  fallbacks_.resize(fragments.size());
  sweep(
      fragments, axis.sites,
      [&](std::size_t fragment, const Gap& open_gap) {
        const Gap gap = axis.closed(open_gap);
        const Position here = fragments[fragment];
        choice[fragment] = penalties.joins(gap.distance(here)) ? to_site(axis.nearest(gap, here))
                                                               : SiteIndex::none;
        fallbacks_[fragment] = penalties.fallback(gap.distance(here));
      },
      [](std::size_t, std::size_t) {});
  if (penalties.shares_sites && objective.site_penalty == 0) {
    return;
  }
  const std::int64_t crossings = best_crossings(fragments, axis, penalties);
  match(fragments, axis, penalties, crossings);
  const std::int64_t pairs = std::ssize(matched_sites_);
  for (std::int64_t i = 0; i < pairs; ++i) {
    choice[matched_fragments_[static_cast<std::size_t>(i)]] =
        to_site(matched_sites_[turn_and_place(i + crossings, pairs).second]);
  }
  uncross_circle(fragments, axis, choice);
}

}  // namespace rescaf
