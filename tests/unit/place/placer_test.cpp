#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "rescaf/error.hpp"
#include "rescaf/place.hpp"

namespace rescaf {
namespace {

std::vector<Position> random_sites(std::size_t count) {
  std::mt19937 random(5);
  std::vector<Position> sites{3000};
  while (sites.size() < count) {
    sites.push_back(sites.back() + 2500 + static_cast<Position>(random() % 12'000));
  }
  return sites;
}

TEST(Placer, PairsEachLabelWithTheSitesThatMadeIt) {
  std::vector<Position> sites = random_sites(500);
  sites[206] = sites[205] + 400;
  std::vector<double> labels;
  std::vector<std::pair<std::size_t, std::size_t>> expected;
  for (std::size_t site = 200; site < 230; ++site) {
    const auto at = static_cast<double>(sites[site] - sites[200] + 1000);
    if (site != 206 && site != 212) {
      labels.push_back(1.02 * (site == 205 ? at + 200 : at));
      expected.emplace_back(site, site == 205 ? 2 : 1);
    }
    if (site == 220) {
      labels.push_back(1.02 * (at + (static_cast<double>(sites[221] - sites[220]) / 2)));
      expected.emplace_back(0, 0);
    }
  }
  const std::array reference{ReferenceMap{}, ReferenceMap{sites}};
  const std::vector<Placement> placements = Placer(reference, ErrorModel{}).place({labels});
  ASSERT_EQ(placements.size(), 1U);
  EXPECT_EQ(std::tuple(placements[0].contig, placements[0].strand, placements[0].mapq),
            std::tuple(1U, '+', max_mapq));
  EXPECT_NEAR(placements[0].stretch, 1.02, 0.004);
  std::vector<std::pair<std::size_t, std::size_t>> found;
  for (const PlacedLabel& label : placements[0].labels) {
    found.emplace_back(label.first_site, label.site_count);
  }
  EXPECT_EQ(found, expected);
}

TEST(Placer, RefusesWhatIsOutOfOrderOrRange) {
  const std::vector<Position> sites = random_sites(50);
  const std::vector<Position> backwards(sites.rbegin(), sites.rend());
  EXPECT_THROW(Placer(std::array{ReferenceMap{backwards}}, ErrorModel{}), UsageError);
  EXPECT_THROW(Placer(std::array{ReferenceMap{sites, 0, Topology::circular}}, ErrorModel{}),
               UsageError);
  EXPECT_THROW(Placer(std::array{ReferenceMap{sites}}, ErrorModel{.miss_rate = 1}), UsageError);
  const Placer placer(std::array{ReferenceMap{sites}}, ErrorModel{});
  for (const std::vector<double>& labels : {std::vector{2.0, 1.0}, {-1.0}, {NAN}}) {
    EXPECT_THROW(static_cast<void>(placer.place({labels})), UsageError);
  }
  EXPECT_TRUE(placer.place({}).empty());
  EXPECT_TRUE(Placer({}, ErrorModel{}).place({std::vector{1e3, 5e3, 9e3, 2e4, 3e4}}).empty());
}

}  // namespace
}  // namespace rescaf
