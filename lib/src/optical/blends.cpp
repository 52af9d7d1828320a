#include "optical/blends.hpp"

#include <algorithm>

namespace rescaf {

void list_blends(std::span<const double> sites, const Rates& rates, std::vector<Blend>& runs) {
  const double resolution = rates.model.resolution;
  const double missed = rates.model.miss_rate;
  const double farthest =
      resolution * (1 - (std::log(tuned::least_blend) / tuned::blend_sharpness));
  const auto blend = [&](std::size_t from, std::size_t to) {
    const double distance = sites[to] - sites[from];
    return distance < farthest ? blend_chance(distance, resolution) : 0;
  };
  // This keeps a crowd of sites from giving a run for each pair of them.
  constexpr std::size_t beside = tuned::most_sites_beside + 1;
  const auto is_crowded = [&](std::size_t from) {
    return from + beside < sites.size() && 2 * (sites[from + beside] - sites[from]) < resolution;
  };
  runs.clear();
  for (std::size_t first = 0; first < sites.size(); ++first) {
    if (first >= beside && is_crowded(first - beside)) {
      continue;
    }
    // The chances that the run reaches the last site, and that it is seen there or is missed.
    double seen = 1 - missed;
    double unseen = 0;
    double sum = 0;
    for (std::size_t last = first; seen > tuned::least_blend; ++last) {
      sum += sites[last];
      if (!is_crowded(last)) {
        runs.push_back({sum / static_cast<double>(last + 1 - first),
                        rates.label_variance + Rates::blur_variance(sites[last] - sites[first]),
                        seen, static_cast<std::uint32_t>(first),
                        static_cast<std::uint32_t>(last + 1)});
      }
      if (last + 1 == sites.size()) {
        break;
      }
      const double blended =
          (seen * blend(last, last + 1)) + (last > first ? unseen * blend(last - 1, last + 1) : 0);
      unseen = missed * (seen + unseen);
      seen = (1 - missed) * blended;
    }
  }
  std::ranges::sort(runs, {}, [](const Blend& run) { return std::pair(run.at, run.first); });
}

}  // namespace rescaf
