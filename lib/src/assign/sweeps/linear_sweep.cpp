#include "assign/sweeps/linear_sweep.hpp"

#include <algorithm>

namespace rescaf {

// Removing point s of height k costs G(s) + removal_cost(s), up to a constant per height, where G
// integrates +1 while the height is at least k and -1 while it is below. From one rise to height k
// at s', over the fall at t, to the next rise at s, G grows by 2t - s' - s. So one number per
// height carries G, relative to the best candidate so far.
template <class RemovalCost>
void LinearSweep::find_surplus(Positions larger, Positions smaller, RemovalCost removal_cost) {
  const std::size_t heights = larger.size() - smaller.size();
  integrals_.assign(heights, -far_away);  // lets the first point of a height win
  best_of_height_.assign(heights, 0);
  const std::span integrals(integrals_);
  const std::span best(best_of_height_);
  // A level is a height minus one; heights below one wrap round and fail the bound.
  sweep(
      larger, smaller,
      [=](std::size_t point, const Gap& gap) {
        const Position cost = removal_cost(point, gap);
        const std::size_t level = point - gap.right_index;
        if (level < heights) {
          const Position integral = integrals[level] - larger[point];
          const std::uint32_t wins = integral + cost < 0 ? 1 : 0;
          best[level] = std::max(best[level], wins * static_cast<std::uint32_t>(point));
          integrals[level] = std::max(integral, -cost) - larger[point];
        }
      },
      [=](std::size_t other, std::size_t passed) {
        const std::size_t level = passed - other - 1;
        if (level < heights) {
          integrals[level] += 2 * smaller[other];
        }
      });
  is_surplus_.assign(larger.size(), 0);
  const std::span is_surplus(is_surplus_);
  for (const std::uint32_t point : best) {
    is_surplus[point] = 1;
  }
}

void LinearSweep::pair_remaining_fragments(std::span<SiteIndex> choice) const {
  std::uint32_t next_site = 0;
  for (std::size_t i = 0; i < choice.size(); ++i) {
    // A mask, because a branch on this is mispredicted about once per site.
    const std::uint32_t paired = is_surplus_[i] - 1U;
    choice[i] = SiteIndex{(next_site & paired) | (static_cast<std::uint32_t>(choice[i]) & ~paired)};
    next_site -= paired;
  }
}

void LinearSweep::many_to_one(Positions fragments, Positions sites, std::span<SiteIndex> choice) {
  find_surplus(fragments, sites, [=](std::size_t fragment, const Gap& gap) {
    choice[fragment] = gap.nearest(fragments[fragment]);
    return gap.distance(fragments[fragment]);
  });
  pair_remaining_fragments(choice);
}

void LinearSweep::one_to_one(Positions fragments, Positions sites, std::span<SiteIndex> choice) {
  const auto free_removal = [](std::size_t, const Gap&) { return Position{0}; };
  if (fragments.size() >= sites.size()) {
    find_surplus(fragments, sites, free_removal);
    std::ranges::fill(choice, SiteIndex::none);
    pair_remaining_fragments(choice);
    return;
  }
  find_surplus(sites, fragments, free_removal);
  std::size_t fragment = 0;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (is_surplus_[site] == 0) {
      choice[fragment++] = to_site(site);
    }
  }
}

}  // namespace rescaf
