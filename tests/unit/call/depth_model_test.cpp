#include <gmock/gmock.h>

#include "call/depth/panel.hpp"
#include "call/depth_model/baseline.hpp"
#include "call/simulated_depth.hpp"

namespace rescaf::call {
namespace {

/// The variance of the mean of a stretch, measured over many simulated ones.
TEST(DepthNoise, IsLearntAtEachLength) {
  SimulatedRun run;
  run.lengths.assign(12, 100e6);
  const DepthModel model = call_simulated(run, 1).model;
  for (const std::size_t width : {40U, 120U, 400U}) {
    double sum = 0;
    double count = 0;
    BinCoverage stretch;
    for (const std::span<const BinCoverage> bins : model.coverage) {
      for (std::size_t first = 0; first + width <= bins.size(); first += width, ++count) {
        stretch = total_of(bins.subspan(first, width));
        sum += squared(stretch.copies() - 2);
      }
    }
    EXPECT_NEAR(std::sqrt(model.noise.variance_of(stretch, 2) / (sum / count)), 1, 0.2) << width;
  }
}

TEST(LongChanges, AMosaicTrisomyIsOneChangeAroundAnInheritedDeletion) {
  SimulatedRun run;
  run.changes = {{1, 0, 10e6, 2.5}, {1, 10e6, 11e6, 1.25}, {1, 11e6, 25e6, 2.5}};
  const Segmentation found = call_simulated(run, 2).found;
  ASSERT_EQ(found.changes.size(), 2U);
  const CopyNumberSegment& whole = found.changes[0];
  EXPECT_EQ(std::tuple(whole.contig, whole.start, whole.end, whole.state, whole.extent),
            std::tuple(1U, 0, 25e6, CopyState::mosaic_gain, SegmentExtent::contig));
  EXPECT_NEAR(whole.cell_fraction(), 0.5, 0.12);
  EXPECT_NEAR(found.changes[1].start, 10e6, 200'000);
}

TEST(LongChanges, AMosaicInHalfOfTheCellsIsNotCutIntoWholeChanges) {
  SimulatedRun run;
  run.changes = {{2, 5e6, 11e6, 2.6}};
  int right = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const SimulatedCalls calls = call_simulated(run, seed);
    const bool is_found = match_of(run.changes[0], calls.found) != nullptr;
    right += is_found && calls.found.changes.size() == 1 ? 1 : 0;
  }
  EXPECT_GE(right, 16);
}

TEST(LongChanges, IntervalsHoldTheTruth) {
  SimulatedRun run;
  run.changes = {{2, 5e6, 20e6, 1.4}};
  int held = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const SimulatedCalls calls = call_simulated(run, seed);
    const CopyNumberSegment* const found = match_of(run.changes[0], calls.found);
    held += found != nullptr && std::abs(found->estimate - 1.4) < 1.96 * found->deviation ? 1 : 0;
  }
  EXPECT_GE(held, 17);
}

BaselineChoice baseline_of(const std::vector<double>& copies) {
  std::vector<DepthLevel> levels;
  levels.reserve(copies.size());
  for (const double own : copies) {
    levels.push_back({{own * 4e9, 4e9, 100e6}, 2});
  }
  return choose_baseline(levels, DepthNoise::assumed(290'000));
}

TEST(Baseline, PrefersWholeCopiesAndNamesAnEqualChoice) {
  const BaselineChoice trisomies = baseline_of({1.6, 2.4, 1.6, 2.4, 2.4});
  EXPECT_THAT(trisomies.is_normal, testing::ElementsAre(true, false, true, false, false));
  EXPECT_FALSE(baseline_of({2, 2, 2, 2.3}).other);
  // One and two copies look like two and four.
  EXPECT_TRUE(baseline_of({1, 1, 2, 2}).other);
}

TEST(Panel, RemovesASharedBiasButNotOneSamplesDeletion) {
  Coverage coverage{{{80, 50, 1}, {100, 50, 1}, {50, 50, 1}}};
  const RelativeDepth usual{{0.8F, 1, 0.5F}};
  const RelativeDepth with_deletion{{0.8F, 0.5F, 0.5F}};
  correct_by_panel(coverage, std::array{&usual, &usual, &with_deletion});
  EXPECT_NEAR(coverage[0][0].copies(), 2, 1e-6);
  EXPECT_NEAR(coverage[0][1].copies(), 2, 1e-6);
  EXPECT_FALSE(coverage[0][2].is_judged());
}

TEST(PloidyMap, CutsAContigAtItsRegions) {
  PloidyMap ploidies({2, 1});
  ploidies.add_region({1, 900, 1000, 1});
  ploidies.add_region({1, 0, 300, 2});
  EXPECT_EQ(std::tuple(ploidies.at(0, 5), ploidies.at(1, 299), ploidies.at(1, 300)),
            std::tuple(2, 2, 1));
  const std::vector<PloidyRegion> regions = ploidies.regions_of(1);
  ASSERT_EQ(regions.size(), 2U);
  EXPECT_EQ(std::tuple(regions[0].end, regions[1].start, regions[1].copies),
            std::tuple(300, 300, 1));
}

}  // namespace
}  // namespace rescaf::call
