#include "maps/likelihood/site_groups.hpp"

#include <algorithm>

#include "maps/likelihood/parameters.hpp"
#include "maps/parameters.hpp"

namespace rescaf {

void list_site_groups(std::span<const double> sites, const ErrorRates& rates,
                      std::vector<SiteGroup>& groups) {
  const double resolution = rates.model.resolution;
  const double missed = rates.model.miss_rate;
  const double farthest =
      resolution * (1 - (std::log(params::min_merge_probability) / params::merge_steepness));
  const auto merge = [&](std::size_t from, std::size_t to) {
    const double distance = sites[to] - sites[from];
    return distance < farthest ? merge_probability(distance, resolution) : 0;
  };
  // Without this, very dense sites would give a group for each pair of them.
  constexpr std::size_t beside = params::max_sites_beside + 1;
  const auto is_dense = [&](std::size_t from) {
    return from + beside < sites.size() && 2 * (sites[from + beside] - sites[from]) < resolution;
  };
  groups.clear();
  for (std::size_t first = 0; first < sites.size(); ++first) {
    if (first >= beside && is_dense(first - beside)) {
      continue;
    }
    // The probabilities that the group reaches `last` with that site labelled, and with it missed.
    double seen = 1 - missed;
    double unseen = 0;
    double sum = 0;
    for (std::size_t last = first; seen > params::min_merge_probability; ++last) {
      sum += sites[last];
      if (!is_dense(last)) {
        groups.push_back(
            {sum / static_cast<double>(last + 1 - first),
             rates.label_variance + ErrorRates::merged_label_variance(sites[last] - sites[first]),
             seen, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last + 1)});
      }
      if (last + 1 == sites.size()) {
        break;
      }
      const double merged =
          (seen * merge(last, last + 1)) + (last > first ? unseen * merge(last - 1, last + 1) : 0);
      unseen = missed * (seen + unseen);
      seen = (1 - missed) * merged;
    }
  }
  const auto key_of = [](const SiteGroup& group) { return std::pair(group.at, group.first); };
  // Few groups are out of order, so they are moved one by one.
  for (auto next = groups.begin();
       (next = std::ranges::is_sorted_until(next, groups.end(), {}, key_of)) != groups.end();) {
    std::rotate(std::ranges::upper_bound(groups.begin(), next, key_of(*next), {}, key_of), next,
                next + 1);
  }
}

}  // namespace rescaf
