#include <gmock/gmock.h>

#include "call/candidates/classify.hpp"
#include "call/candidates/inversions.hpp"
#include "call/candidates/propose.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

TEST(Classify, ADeletionLiesBetweenItsOuterSites) {
  const SmallGenome small;
  // The sites at 100 and 129 kb are 12 kb apart in the sample.
  const Variant variant = classify_same_strand(junction_of(100'000, 129'000, 12'000), small.genome);
  EXPECT_EQ(variant.type, SvType::deletion);
  EXPECT_EQ(variant.size, 17'000);
  EXPECT_NEAR(variant.end.at - variant.start.at, 17'000, 1);
  EXPECT_TRUE(variant.start.at > 100'000 && variant.start.at < 112'000);
  // On the allele's map, the sites at 129 and 140 kb follow that at 100 kb.
  EXPECT_EQ(variant.breakpoints[0].sites[0], 12'000);
  EXPECT_EQ(variant.breakpoints[0].sites[1], 23'000);
}

TEST(Classify, SitesThatComeAgainMakeADuplicationOfAnInsertion) {
  const SmallGenome small;
  const Variant back = classify_same_strand(junction_of(140'000, 100'000, 5000), small.genome);
  const Variant onward = classify_same_strand(junction_of(100'000, 112'000, 57'000), small.genome);
  EXPECT_EQ(back.type, SvType::duplication);
  EXPECT_EQ(onward.type, SvType::insertion);
  EXPECT_EQ(back.size, 45'000);
  EXPECT_EQ(onward.size, 45'000);
}

TEST(Classify, TwoStrandSwitchesAreOneInversion) {
  std::vector<Position> sites;
  for (Position at = 10'000; at < 2'000'000; at += 10'000) {
    sites.push_back(at);
  }
  const SmallGenome small(sites);
  // 505 to 905 kb are inverted.
  std::vector<ConsensusJunction> junctions(2, junction_of(0, 0, 0));
  junctions[0].junction = {{500'000, 1}, {900'000, -1}, 10'000};
  junctions[1].junction = {{510'000, -1}, {910'000, 1}, 10'000};
  const std::vector<Variant> both = classify_strand_switches(junctions, small.genome);
  ASSERT_EQ(both.size(), 1U);
  EXPECT_EQ(both[0].type, SvType::inversion);
  EXPECT_EQ(both[0].start.at, 505'000);
  EXPECT_EQ(both[0].end.at, 905'000);

  const std::vector<Variant> one = classify_strand_switches({junctions.data(), 1}, small.genome);
  ASSERT_EQ(one.size(), 2U);
  EXPECT_EQ(one[0].type, SvType::breakend);
  EXPECT_TRUE(one[1].type == SvType::inversion && one[1].has_inferred_breakpoint);
}

TEST(Propose, DropsWhatIsTooSmallAndPassesOnEarlierReasons) {
  const SmallGenome small;
  Discoveries found;
  found.junctions = {junction_of(100'000, 112'000, 12'300), junction_of(129'000, 140'000, 16'000)};
  found.dropped = {{junction_of(112'000, 117'000, 14'000), Filter::few_signatures}};
  DroppedCandidates dropped{true};
  const auto candidates = propose_candidates(found, SharedError({}), small.genome, dropped);
  ASSERT_EQ(candidates.size(), 1U);
  EXPECT_EQ(candidates[0].size, 5000);
  ASSERT_EQ(dropped.variants.size(), 2U);
  EXPECT_TRUE(dropped.variants[0].size == 9000 &&
              dropped.variants[0].dropped_by == Filter::few_signatures);
  EXPECT_TRUE(dropped.variants[1].size == 300 &&
              dropped.variants[1].dropped_by == Filter::too_small);
}

}  // namespace
}  // namespace rescaf::call
