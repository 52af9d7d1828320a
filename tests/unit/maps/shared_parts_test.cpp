#include <gmock/gmock.h>

#include "maps/local_fit/local_fit.hpp"
#include "maps/peaks.hpp"
#include "maps/resolved_sites.hpp"
#include "maps/seed_points.hpp"

namespace rescaf {
namespace {

TEST(ResolvedSites, MergeOnlyWhatIsFarBelowTheResolution) {
  const std::vector<Position> sites{1000, 1400, 5000, 6300};
  const ResolvedSites resolved(std::array{ReferenceMap{sites}}, 1300);
  EXPECT_THAT(resolved.positions(), testing::ElementsAre(1200, 5000, 6300));
  EXPECT_EQ(resolved.first_raw_site(1), 2U);
  EXPECT_EQ(merge_probability(1300, 1300), 0.5);
}

TEST(Peaks, AreTakenFromTheHighestDownWithoutSharingAPoint) {
  std::vector<std::vector<double>> peaks;
  for_each_peak(
      {50, 10, 52, 11, 51, 90, 53},
      [](std::span<const double> left) { return densest_window(left, 2.0); },
      [&](std::span<const double> peak) {
        peaks.emplace_back(peak.begin(), peak.end());
        return peak.size() > 1;
      });
  EXPECT_EQ(peaks, (std::vector<std::vector<double>>{{50, 51, 52}, {10, 11}, {53}}));
}

TEST(SeedPoints, SkipAtMostOneInnerPoint) {
  const auto seeds_of_five = [](bool may_skip) {
    std::vector<std::array<std::uint32_t, 4>> seeds;
    for_each_seed(0, 5, may_skip, [&](const SeedPoints& seed) { seeds.push_back(seed.points); });
    return seeds;
  };
  using Seeds = std::vector<std::array<std::uint32_t, 4>>;
  EXPECT_EQ(seeds_of_five(false), (Seeds{{0, 1, 2, 3}, {1, 2, 3, 4}}));
  EXPECT_EQ(seeds_of_five(true),
            (Seeds{{0, 1, 2, 3}, {0, 2, 3, 4}, {0, 1, 3, 4}, {0, 1, 2, 4}, {1, 2, 3, 4}}));
}

TEST(LocalFit, ProjectsLabelsOnEachSideOfADeletion) {
  // The molecule starts at 100 kb and lacks 50 kb after its third label. Label 4 has no site.
  const std::vector<double> labels{0, 10'000, 20'000, 30'000, 35'000, 40'000, 50'000};
  const std::vector<AlignedPair> pairs{{0, 100'000}, {1, 110'000}, {2, 120'000},
                                       {3, 180'000}, {5, 190'000}, {6, 200'000}};
  const std::vector<FittedLabel> fitted = fit_locally(labels, pairs);
  EXPECT_NEAR(fitted[2].reference, 120'000, 1e-6);
  EXPECT_NEAR(fitted[4].reference, 185'000, 1e-6);
}

}  // namespace
}  // namespace rescaf
