#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "call/candidates/classify.hpp"
#include "call/evidence/duplicate_molecules.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/filter/depth_check.hpp"
#include "call/genotype/flanks.hpp"
#include "call/genotype/genotype.hpp"
#include "call/small_indels/shared_error.hpp"

namespace rescaf::call {
namespace {

/// Places are counted from the start of its one contig.
struct Locale {
  explicit Locale(std::vector<Position> own)
      : sites(std::move(own)),
        maps{{sites, sites.back() + 1000}},
        resolved_sites(maps, ErrorModel{}.resolution),
        genome(resolved_sites, {}) {}

  [[nodiscard]] DirectedPosition after(double place) const {
    return {genome.contigs()[0].origin + place, 1};
  }

  /// From the site at 100 kb to another.
  [[nodiscard]] ConsensusJunction consensus(double to, double distance,
                                            std::vector<double> labels) const {
    return {{after(100'000), after(to), distance}, std::move(labels), 300, 1, {}, 20};
  }

  std::vector<Position> sites;
  std::vector<ReferenceMap> maps;
  ResolvedSites resolved_sites;
  Genome genome;
};

std::vector<Position> uneven_sites() {
  std::vector<Position> sites{100'000, 112'000, 117'000, 125'500, 129'000, 140'000};
  for (Position step = 1; step < 16; ++step) {
    const Position wobble = step * step * 700 % 2500;
    sites.insert(sites.end(), {100'000 - (6000 * step) - wobble, 140'000 + (6000 * step) + wobble});
  }
  std::ranges::sort(sites);
  return sites;
}

TEST(Neighbours, TwoIndelsAreToldFromTheirSum) {
  const Locale locale(uneven_sites());
  // 4 kb are lost in the first interval, and 9 kb are gained in the last.
  const std::vector<ConsensusJunction> indels = indels_within(
      locale.consensus(140'000, 45'000, {8000, 13'000, 21'500, 25'000}), locale.genome);
  ASSERT_EQ(indels.size(), 2U);
  EXPECT_NEAR(indels[0].junction.offset(), -4000, 1);
  EXPECT_NEAR(indels[1].junction.offset(), 9000, 1);
}

TEST(Neighbours, AReplacedStretchStaysOne) {
  const Locale locale(uneven_sites());
  const ConsensusJunction consensus =
      locale.consensus(140'000, 60'000, {3000, 22'000, 36'000, 52'000});
  EXPECT_TRUE(indels_within(consensus, locale.genome).empty());
  EXPECT_GE(count_unpaired(consensus, locale.genome), 4U);
  EXPECT_EQ(count_unpaired(locale.consensus(140'000, 9000, {}), locale.genome), 0U);
}

TEST(FlankScores, CountOnlyWhatFollowsTheReference) {
  const Locale locale(uneven_sites());
  AlignedMolecule molecule;
  molecule.parts.emplace_back();
  for (const Position site : locale.sites) {
    const auto at = static_cast<double>(site);
    molecule.parts[0].pairs.push_back(
        {static_cast<std::uint32_t>(molecule.labels.size()), locale.after(at).at});
    molecule.labels.push_back(at);
  }
  const auto score = [&](double on_molecule, double on_contig) {
    return flank_score(molecule, {on_molecule, 1}, locale.after(on_contig), locale.genome);
  };
  EXPECT_GT(score(100'000, 100'000).value_or(0), 20);
  EXPECT_EQ(score(100'000, 140'000), 0);
  EXPECT_EQ(score(200'000, 200'000), std::nullopt);
}

TEST(Moves, ADeletionBetweenOtherJunctionsHasMovedHoweverWeakItIs) {
  std::vector<Position> sites;
  for (Position at = 10'000; at < 2'000'000; at += 10'000) {
    sites.push_back(at);
  }
  const Locale locale(sites);
  const auto junction = [&](double from, double to, double log_odds, auto describe) {
    Variant variant =
        describe({{locale.after(from), locale.after(to), 5000}, {}, 300, 1, {}, 20}, locale.genome);
    variant.log_odds = log_odds;
    return variant;
  };
  const auto type_of_first = [&](std::vector<Variant> variants) {
    check_against_depth(variants, nullptr, locale.genome, [](Variant& /*variant*/) {});
    return variants.front().type;
  };
  for (const double log_odds : {1.0, 50.0}) {
    const Variant deletion = junction(400'000, 700'000, log_odds, as_indel);
    EXPECT_EQ(type_of_first({deletion}), SvType::deletion);
    EXPECT_EQ(type_of_first({deletion, junction(1'500'000, 410'000, 50, as_breakend),
                             junction(690'000, 1'510'000, 50, as_breakend)}),
              SvType::breakend);
  }
}

Variant with_scores(std::uint64_t carriers, std::uint64_t all, std::uint64_t first = 0) {
  Variant variant;
  for (std::uint64_t molecule = 0; molecule < all; ++molecule) {
    variant.allele_scores.push_back(
        {molecule, molecule >= first && molecule < first + carriers ? 9.F : -9.F});
  }
  genotype_variant(variant, 2);
  return variant;
}

Genotype genotype_of(const Variant& variant) {
  return variant.genotype.value_or(Genotype{});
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
    EXPECT_NEAR(shared.share_at(75'000), 0.3, 0.05);
    EXPECT_LT(shared.share_at(20'000), 0.1);
  }
}

TEST(DuplicateMolecules, OnlyTheFirstOfEqualMoleculesIsNew) {
  const auto molecule = [](std::vector<double> labels, double length) {
    AlignedMolecule own;
    own.labels = std::move(labels);
    own.length = length;
    return own;
  };
  DuplicateMolecules duplicates;
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900}, 1000)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 901}, 1000)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900}, 1001)));
  EXPECT_TRUE(duplicates.is_new(molecule({100, 900, 1000}, 1000)));
  EXPECT_FALSE(duplicates.is_new(molecule({100, 900}, 1000)));
  EXPECT_EQ(duplicates.count(), 1U);
}

}  // namespace
}  // namespace rescaf::call
