#include "maps/likelihood/alignment_task.hpp"

#include <algorithm>
#include <cmath>

#include "maps/likelihood/parameters.hpp"

namespace rescaf {
namespace {

/// Falls from 1 to 0 as a point passes a border whose position is known only within `margin`.
double share_inside(double distance, double border, double margin) {
  return std::clamp(0.5 + ((border - distance) / (2 * margin)), 0.0, 1.0);
}

}  // namespace

double end_chance(const AlignmentTask& task, const ErrorRates& rates, const OuterPair& pair) {
  const std::uint32_t label = pair.label;
  const bool is_right = pair.is_right;
  const SiteGroup& group = pair.group;
  const QueryStrand& strand = *task.strand;
  const auto [first, end] = task.range;
  const double clip = rates.clip_chance(end - first, strand.size());
  const std::uint32_t beyond = is_right ? end - 1 - label : label - first;
  const auto outwards = [&](std::uint32_t steps) {
    return is_right ? label + steps : label - steps;
  };
  const auto distance_of = [&](std::uint32_t steps) {
    return std::abs(strand.at[outwards(steps)] - strand.at[label]);
  };
  if (must_be_clipped(task, pair)) {
    return clip;
  }
  const double on_map = room_on_map(task, pair);
  const bool is_tip = is_right ? end == strand.size() : first == 0;
  const double tip = is_right ? strand.length : 0;
  const double reach =
      std::min(is_tip ? std::abs(tip - strand.at[label]) : distance_of(beyond), on_map);
  const double margin = params::end_deviations * std::sqrt(rates.interval_variance(reach));
  const double negligible = clip * std::exp(-params::beam_width);
  double chance = 1;
  double unlabelled = reach;
  for (std::uint32_t steps = 1; steps <= beyond && chance > negligible; ++steps) {
    const double inside = share_inside(distance_of(steps), on_map, margin);
    if (inside == 0) {
      break;
    }
    const double gap = distance_of(steps) - distance_of(steps - 1);
    const double background_cost =
        std::abs(strand.background_cost(outwards(steps - 1), outwards(steps)));
    chance *=
        1 - inside +
        (inside * std::exp(rates.log_false + rates.log_no_false_label(gap) + background_cost));
    unlabelled = std::max(unlabelled - (inside * gap), 0.0);
  }
  chance *= std::exp(unlabelled_end_score(strand.label_density * unlabelled) +
                     rates.log_no_false_label(unlabelled, 1));
  const std::span sites = task.sites;
  for (std::size_t site = is_right ? group.end : std::size_t{group.first} - 1;
       site < sites.size() && chance > negligible; is_right ? ++site : --site) {
    const double inside =
        share_inside(task.stretch * std::abs(sites[site] - group.at), reach, margin);
    if (inside == 0) {
      break;
    }
    chance *= 1 - (inside * (1 - rates.model.miss_rate));
  }
  return ((1 - rates.model.clip_rate) * chance) + clip;
}

}  // namespace rescaf
