#include "assign/sweeps/penalised_sweep.hpp"

namespace rescaf {
namespace {

// One more pair never adds more distance than the span of the points, so this outweighs any.
constexpr Position infinite_penalty = max_position << 8;

}  // namespace

DoubledPenalties::DoubledPenalties(const Objective& objective)
    : shares_sites(objective.model != Model::one_to_one),
      unassigned(2 * objective.fragment_penalty.value_or(infinite_penalty)),
      unused((2 * objective.site_penalty.value_or(infinite_penalty)) + (shares_sites ? -1 : 1)) {}

void PenalisedSweep::solve(Positions fragments, Positions sites, const Objective& objective,
                           std::span<SiteIndex> choice) {
  const DoubledPenalties penalties(objective);
  matching_.reset(fragments.size(), penalties.unassigned, sites.size(), penalties.unused);
  sweep(
      fragments, sites,
      [&](std::size_t fragment, const Gap& gap) {
        const Position here = fragments[fragment];
        choice[fragment] =
            penalties.joins(gap.distance(here)) ? gap.nearest(here) : SiteIndex::none;
        matching_.add_fragment(fragment, 2 * here, penalties.fallback(gap.distance(here)));
      },
      [&](std::size_t site, std::size_t) {
        matching_.add_site(fragments.size() + site, 2 * sites[site], penalties.unused);
      });

  std::size_t site = 0;
  for (std::size_t fragment = 0; fragment < fragments.size(); ++fragment) {
    if (matching_.is_matched(fragment)) {
      while (!matching_.is_matched(fragments.size() + site)) {
        ++site;
      }
      choice[fragment] = to_site(site++);
    }
  }
}

}  // namespace rescaf
