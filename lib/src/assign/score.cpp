#include "assign/score.hpp"

namespace rescaf {

Score score_of(Positions fragments, const SiteAxis& axis, std::span<const SiteIndex> choice,
               const Objective& objective) {
  Score score;
  SiteIndex previous = SiteIndex::none;
  for (std::size_t i = 0; i < fragments.size(); ++i) {
    if (choice[i] != SiteIndex::none) {
      const std::size_t site = to_index(choice[i]);
      ++score.assigned;
      const Position distance = std::abs(axis.offset(fragments[i], site));
      if (axis.displaces(fragments[i], site)) {
        ++score.displaced;
        score.displaced_distance += distance;
      }
      score.sites_used += choice[i] != previous ? 1U : 0U;
      score.distance += distance;
      previous = choice[i];
    }
  }
  // Round a circle, the last fragments may share the site of the first.
  const auto first =
      std::ranges::find_if(choice, [](SiteIndex site) { return site != SiteIndex::none; });
  score.sites_used -= score.sites_used > 1 && *first == previous ? 1U : 0U;
  const Cost site_penalty =
      objective.model == Model::nearest ? 0 : objective.site_penalty.value_or(0);
  score.cost = score.distance + (site_penalty * (axis.sites.size() - score.sites_used)) +
               (Cost{objective.fragment_penalty.value_or(0)} * (fragments.size() - score.assigned));
  return score;
}

void add_to(Score& total, const Score& part) {
  total.assigned += part.assigned;
  total.displaced += part.displaced;
  total.sites_used += part.sites_used;
  total.distance += part.distance;
  total.displaced_distance += part.displaced_distance;
  total.cost += part.cost;
}

}  // namespace rescaf
