#include <gmock/gmock.h>

#include <cmath>

#include "place/mapq/placement_odds.hpp"
#include "place/split/weak_ends.hpp"

namespace rescaf {
namespace {

/// A molecule of 20 labels, and a reference of 1,000 sites. Chains are made up, with given scores.
class MadeUpChains : public testing::Test {
 protected:
  MadeUpChains() {
    std::ranges::generate(sites, [at = Position{0}]() mutable { return at += 10'000; });
    resolved = ResolvedSites(std::array{ReferenceMap{sites}}, 1300);
    const std::vector<double> labels(sites.begin(), sites.begin() + 20);
    query.assign({labels}, {}, resolved.spacing());
  }

  /// Label i lies on site `first_site + i`, and adds `gains[i]` to the score.
  static ScoredChain chain_of(std::uint32_t first_site, const std::vector<double>& gains) {
    ScoredChain scored{{}, {0, {0}}, {}, MoleculeQuality::usual};
    for (std::uint32_t label = 0; label < gains.size(); ++label) {
      scored.chain.pairs.push_back({label, first_site + label});
      scored.profile.so_far.push_back(scored.chain.score += gains[label]);
    }
    scored.unclipped = scored.profile;
    return scored;
  }

  [[nodiscard]] double confidence_of_best(const std::vector<ScoredChain>& places) const {
    const LabelWindow whole{{0, 20}, {0, 20}, std::nullopt, std::nullopt};
    return PlacementOdds({&query, &resolved, &rates}, whole, {}, 0)
        .best_placement(places, 0)
        .confidence;
  }

  std::vector<Position> sites = std::vector<Position>(1000);
  ResolvedSites resolved{{}, 1300};
  RunRates rates{ErrorModel{}};
  Query query;
};

TEST_F(MadeUpChains, AUniquePlaceIsComparedWithAForeignMolecule) {
  // e^20 over 2,000 places, against odds of 1 to 9 that the molecule is foreign.
  EXPECT_NEAR(confidence_of_best({chain_of(100, std::vector(20, 1.0))}),
              std::log10(1 + (std::exp(20) / 2000 * 9)), 1e-9);
}

TEST_F(MadeUpChains, TwoEqualCopiesAreEachWrongHalfOfTheTime) {
  const std::vector gains(20, 2.0);
  EXPECT_NEAR(confidence_of_best({chain_of(100, gains), chain_of(500, gains)}), std::log10(2),
              1e-6);
}

TEST_F(MadeUpChains, AChainKeepsTheBetterSideOfADeepDropButNotOfOneIndel) {
  std::vector gains(20, 3.0);
  gains[12] = -30;
  ScoredChain with_indel = chain_of(100, gains);
  keep_best_side(with_indel.chain, query, with_indel.unclipped);
  EXPECT_EQ(with_indel.chain.pairs.size(), 20U);

  std::fill_n(gains.begin() + 12, 4, -4);
  ScoredChain with_drop = chain_of(100, gains);
  keep_best_side(with_drop.chain, query, with_drop.unclipped);
  EXPECT_EQ(with_drop.chain.labels().first, 0U);
  EXPECT_EQ(with_drop.chain.labels().end, 12U);
}

}  // namespace
}  // namespace rescaf
