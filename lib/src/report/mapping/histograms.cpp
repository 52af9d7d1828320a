#include "report/mapping/histograms.hpp"

#include <algorithm>

#include "report/figures/histogram.hpp"

namespace rescaf {

std::string distance_figure(const MappingSample& sample) {
  // Scaled by the median, so that a long tail cannot squeeze a sticky end's two peaks into one bar.
  const Position reach = std::max<Position>(10, 6 * sample.distances.quantile(0.5));
  const Position width = 1 + (2 * (reach / 50));  // odd, so that 0 is the middle of a bar
  const Position bins_per_side = (reach + width - 1) / width;
  Histogram histogram((-bins_per_side * width) - (width / 2), width, (2 * bins_per_side) + 1);
  constexpr std::array paints{colour::blue, colour::orange, colour::grey};
  constexpr std::array<std::string_view, 3> labels{"+ strand", "− strand", "no strand"};
  for (std::size_t strand = 0; strand < paints.size(); ++strand) {
    const auto& [right, left] = sample.signed_distances.at(strand);
    histogram.begin_series(paints.at(strand), labels.at(strand));
    right.for_each([&](Position distance, std::uint64_t count) { histogram.add(distance, count); });
    left.for_each([&](Position distance, std::uint64_t count) { histogram.add(-distance, count); });
  }
  return histogram.draw("position − site (bp)", "fragments");
}

std::string site_use_figure(const MappingSample& sample) {
  DistanceHistogram takers;
  for (const MappingSample::Spot& spot : sample.spots) {
    if (spot.counts.assigned > 0) {
      takers.add(static_cast<Position>(spot.counts.assigned));
    }
  }
  const Position most = std::max<Position>(5, takers.quantile(0.99));
  const Position width = 1 + (most / 50);
  // The first bar ends at 0, so that unused sites have it to themselves.
  Histogram histogram(1 - width, width, 1 + ((most + width - 1) / width));
  histogram.begin_series(colour::grey, "unused");
  histogram.add(0, std::max(sample.sites.value_or(0), sample.sites_used) - sample.sites_used);
  histogram.begin_series(colour::blue, "used");
  histogram.add_all(takers);
  return histogram.draw("fragments per site", "sites");
}

}  // namespace rescaf
