#include <gmock/gmock.h>

#include <random>

#include "call/small_genome.hpp"
#include "call/small_indels/shared_error.hpp"
#include "call/small_indels/small_indels.hpp"

namespace rescaf::call {
namespace {

TEST(SharedError, IsRecoveredWhereOnlyLongIntervalsHaveIt) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    std::mt19937 random(seed);
    std::vector<MeanDifference> intervals;
    for (int i = 0; i < 9000; ++i) {
      const double variance = 10'000 + (10.0 * i);
      const double share = (1.0 / 50) + (i >= 6000 ? 0.3 : 0);
      intervals.push_back(
          {std::normal_distribution(0.0, std::sqrt(share * variance))(random), variance, 50});
    }
    const SharedError shared(intervals);
    EXPECT_NEAR(shared.fraction_at(75'000), 0.3, 0.05);
    EXPECT_LT(shared.fraction_at(20'000), 0.1);
  }
}

TEST(MeanDifference, LeavesOutAMoleculeThatDiffersByFar) {
  const std::vector<LengthDifference> differences{
      {100, 1e4}, {200, 1e4}, {300, 1e4}, {50'000, 1e4}};
  const MeanDifference mean = mean_of(differences);
  EXPECT_NEAR(mean.length, 200, 1e-9);
  EXPECT_EQ(mean.count, 3);
}

TEST(SmallIndels, AreSizedFromAllMoleculesAndOnlyInTheirOwnInterval) {
  const SmallGenome small;
  const std::size_t cluster = small.genome.site_cluster_at(112'000);
  for (const std::uint64_t carriers : {20U, 40U}) {
    const IntervalLengths lengths(small.molecules(carriers, 40, 114'000, 1200), {0}, small.genome);
    const auto indel = indel_between(cluster, cluster + 1, lengths, small.genome, 2);
    EXPECT_NEAR(indel.value_or(SmallIndel{}).test.size, 1200, 120) << carriers;
    EXPECT_FALSE(indel_between(cluster + 1, cluster + 2, lengths, small.genome, 2));
  }
}

TEST(SmallIndels, ALabelThatHasMovedIsNone) {
  const SharedError none({});
  const MeanDifference longer{500, 40'000, 40};
  const MeanDifference same{0, 40'000, 40};
  const MeanDifference shorter{-500, 40'000, 40};
  EXPECT_GT((LengthTest{500, longer, same, same}.log_odds(none, 1300)), 10);
  EXPECT_LT((LengthTest{500, longer, same, shorter}.log_odds(none, 1300)), 0);
}

}  // namespace
}  // namespace rescaf::call
