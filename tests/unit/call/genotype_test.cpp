#include <gmock/gmock.h>

#include "call/candidates/classify.hpp"
#include "call/genotype/flanks.hpp"
#include "call/genotype/genotyper.hpp"
#include "call/genotype/quality.hpp"
#include "call/small_genome.hpp"
#include "place/placement_engine.hpp"

namespace rescaf::call {
namespace {

TEST(FlankScores, CountOnlyWhatFollowsTheReference) {
  const SmallGenome small;
  AlignedMolecule molecule;
  molecule.parts.emplace_back();
  for (const Position site : small.sites) {
    const auto at = static_cast<double>(site);
    molecule.parts[0].pairs.push_back({static_cast<std::uint32_t>(molecule.labels.size()), at});
    molecule.labels.push_back(at);
  }
  const auto score = [&](double on_molecule, double on_contig) {
    return flank_score(molecule, {on_molecule, 1}, {on_contig, 1}, small.genome);
  };
  EXPECT_GT(score(100'000, 100'000).value_or(0), 20);
  EXPECT_EQ(score(100'000, 140'000), 0);
  EXPECT_EQ(score(200'000, 200'000), std::nullopt);
}

TEST(Genotypes, FollowTheShareOfTheMolecules) {
  EXPECT_EQ(genotype_of(with_scores(28, 60)).copies, 1);
  EXPECT_EQ(genotype_of(with_scores(59, 60)).copies, 2);
  const Genotype mosaic = genotype_of(with_scores(15, 300));
  EXPECT_TRUE(mosaic.is_mosaic);
  EXPECT_NEAR(mosaic.fraction, 0.05, 0.006);
  EXPECT_FALSE(with_scores(1, 60).is_confident());
}

TEST(Genotypes, AnIndelInTwoAllelesIsOnBothCopies) {
  Variant variant = with_scores(30, 60);
  add_carriers(variant, with_scores(30, 60, 30));
  genotype_variant(variant, 2);
  EXPECT_EQ(variant.alt_count, 60U);
  EXPECT_EQ(genotype_of(variant).copies, 2);
}

TEST(Genotypes, NoDepthMakesUpForAFlankThatFitsByChance) {
  Variant variant = with_scores(100, 200);
  ASSERT_TRUE(variant.is_confident());
  for (AlleleScore& allele_score : variant.allele_scores) {
    allele_score.flanks = {30, 4};
  }
  genotype_variant(variant, 2);
  EXPECT_FALSE(variant.is_confident());
}

TEST(Genotyper, CountsTheMoleculesOfADeletionAndGivesItsGenotype) {
  const SmallGenome small;
  const CalledSample sample{PloidyMap({2}), 20};
  const BackgroundJunctions background;
  for (const auto& [carriers, copies] : {std::pair(10U, 1), std::pair(20U, 2)}) {
    const auto near = [&, count = carriers](GenomeTile) {
      return small.molecules(count, 20, 110'000, -17'000);
    };
    std::array variants{as_indel(junction_of(100'000, 129'000, 12'000), small.genome)};
    Genotyper(small.genome, sample, background, 1e7)
        .genotype_all(variants, {{{0}}, near}, one_by_one);
    EXPECT_EQ(variants[0].alt_count, carriers);
    EXPECT_EQ(variants[0].ref_count, 20 - carriers);
    EXPECT_EQ(genotype_of(variants[0]).copies, copies);
    EXPECT_TRUE(variants[0].is_confident());
  }
}

TEST(Quality, IsCappedForACertainCallAndNearZeroForAnUnlikelyOne) {
  const SmallGenome small;
  Variant breakend = as_breakend(junction_of(100'000, 200'000, 5000), small.genome);
  breakend.log_odds = 1000;
  EXPECT_NEAR(quality_of(breakend, small.genome), -10 * std::log10(1.0 / 500), 0.01);
  breakend.log_odds = -20;
  EXPECT_NEAR(quality_of(breakend, small.genome), 0, 0.01);
}

TEST(Quality, OfALongDeletionDoesNotFallForAFewLabelsAtItsJunction) {
  std::vector<Position> sites;
  for (Position at = 10'000; at < 2'000'000; at += 10'000) {
    sites.push_back(at);
  }
  const SmallGenome small(sites);
  Variant deletion =
      as_indel(junction_of(500'000, 1'420'000, 20'000, {4000, 9000, 15'000}), small.genome);
  deletion.log_odds = 1000;
  EXPECT_GT(quality_of(deletion, small.genome), 20);
}

}  // namespace
}  // namespace rescaf::call
