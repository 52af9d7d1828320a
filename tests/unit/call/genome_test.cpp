#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

TEST(Genome, FindsTheSiteClusterThatAFullSearchFinds) {
  std::mt19937_64 random(7);
  for (const std::size_t count : {1U, 2U, 3U, 40U, 400U}) {
    // Intervals from 1 bp to 1 Mb give crowded stretches and long gaps.
    std::vector<Position> sites{5000};
    while (sites.size() < count) {
      sites.push_back(sites.back() + (Position{1} << (random() % 21)));
    }
    const SmallGenome small(sites);
    const std::span clusters = small.genome.site_clusters();
    std::vector<double> positions{-1e9, 1e12};
    for (const Position site : sites) {
      for (const double offset : {-300'000.25, -2000.25, 0.0, 2000.25, 300'000.25}) {
        positions.push_back(static_cast<double>(site) + offset);
      }
    }
    for (const double at : positions) {
      const auto nearest = std::ranges::min_element(clusters, {}, [&](Genome::SiteCluster one) {
        return std::max({one.first - at, at - one.last, 0.0});
      });
      EXPECT_EQ(small.genome.site_cluster_at(at),
                static_cast<std::size_t>(nearest - clusters.begin()))
          << at;
    }
  }
}

}  // namespace
}  // namespace rescaf::call
