#include <gmock/gmock.h>

#include "call/joint/allele_frequency.hpp"
#include "call/joint/known_genotype.hpp"
#include "call/origin/mendel.hpp"
#include "call/regions/axis_ranges.hpp"
#include "call/regions/calibration.hpp"

namespace rescaf::call {
namespace {

/// A long deletion whose molecules each clearly have one allele.
Variant scored_deletion(int without, int with) {
  Variant variant;
  variant.type = SvType::deletion;
  variant.size = 20'000;
  for (int molecule = 0; molecule < without + with; ++molecule) {
    variant.allele_scores.push_back(
        {static_cast<std::uint64_t>(molecule), molecule < without ? -20.0F : 20.0F});
  }
  return variant;
}

SampleEvidence known_with(int without, int with) {
  Variant variant = scored_deletion(without, with);
  return genotype_known(variant, 2, 1);
}

int copies_in(const SampleEvidence& sample) {
  return sample.genotype.value_or(Genotype{-1}).copies;
}

TEST(KnownGenotype, FollowsTheShareOfMoleculesAndNeedsEnoughOfThem) {
  EXPECT_EQ(copies_in(known_with(40, 0)), 0);
  EXPECT_EQ(copies_in(known_with(60, 1)), 0);
  EXPECT_EQ(copies_in(known_with(22, 18)), 1);
  EXPECT_EQ(copies_in(known_with(1, 39)), 2);
  EXPECT_EQ(known_with(5, 0).unknown, NoGenotype::few_molecules);
  EXPECT_EQ(known_with(0, 0).unknown, NoGenotype::few_molecules);
}

TEST(KnownGenotype, QualityOfTheReferenceIsThatOfMissingEveryCarrier) {
  // A heterozygote gives 20 molecules without the allele once in 2^20, and has a prior of 1/e.
  EXPECT_NEAR(known_with(20, 0).genotype.value_or(Genotype{}).quality,
              10 * std::log10(std::pow(2, 20) * std::numbers::e), 0.1);
}

TEST(AlleleFrequency, DecidesCloseCasesButNoClearOnes) {
  const auto sample_with = [](int copies, double quality, std::array<double, 3> likelihoods) {
    SampleEvidence sample;
    sample.genotype = {
        .copies = copies, .ploidy = 2, .quality = quality, .likelihoods = likelihoods};
    return sample;
  };
  JointVariant joint;
  joint.samples.assign(20, sample_with(2, 99, {-200, -50, 0}));
  joint.samples[0] = sample_with(1, 4, {-100, 0, -0.5});
  joint.samples[1] = sample_with(1, 60, {-100, 0, -14});
  use_allele_frequency(joint);
  EXPECT_EQ(copies_in(joint.samples[0]), 2);
  EXPECT_EQ(copies_in(joint.samples[1]), 1);
}

TEST(MendelCounts, AgreeWithAllWaysToPassOnTwoAlleles) {
  for (int genotypes = 1; genotypes < 27; ++genotypes) {
    const int child = genotypes % 3;
    const int father = genotypes / 3 % 3;
    const int mother = genotypes / 9;
    bool is_possible = false;
    for (const int paternal : {father / 2, (father + 1) / 2}) {
      for (const int maternal : {mother / 2, (mother + 1) / 2}) {
        is_possible = is_possible || paternal + maternal == child;
      }
    }
    MendelCounts counts;
    counts.add(child, father, mother);
    EXPECT_EQ(counts.variants(), 1);
    EXPECT_EQ(counts.errors(), is_possible ? 0 : 1) << child << father << mother;
  }
}

TEST(MendelCounts, NewVariantsAreNoReasonForAWarningButAParentWhoPassesNothingOnIs) {
  MendelCounts related;
  MendelCounts stranger;
  for (int i = 0; i < 20; ++i) {
    for (MendelCounts* const counts : {&related, &stranger}) {
      counts->add(1, 0, 0);
      counts->add(i % 2, 0, 1);
    }
    related.add(i % 2, 1, 0);
    stranger.add(0, 1, 0);
  }
  EXPECT_EQ(related.problem(), "");
  EXPECT_THAT(stranger.problem(), testing::HasSubstr("not related"));
}

TEST(AxisRanges, JoinRangesThatOverlap) {
  const AxisRanges ranges({{50, 60}, {10, 30}, {20, 25}});
  EXPECT_EQ(ranges.ranges().size(), 2);
  EXPECT_TRUE(ranges.overlaps(28, 40));
  EXPECT_FALSE(ranges.overlaps(31, 49));
  EXPECT_TRUE(ranges.is_near(65, 5));
}

TEST(Calibration, SpreadsItsTilesOverTheMolecules) {
  std::map<GenomeTile, std::uint64_t> starts;
  for (std::size_t tile = 0; tile < 240; ++tile) {
    starts[{tile}] = tile < 120 ? 1000 : 0;
  }
  const Calibration chosen = choose_calibration(starts, {});
  ASSERT_EQ(chosen.tiles.size(), 12);
  EXPECT_LT(chosen.tiles.front().number, 10);
  EXPECT_THAT(chosen.tiles.back().number, testing::AllOf(testing::Ge(110), testing::Lt(120)));
  EXPECT_NEAR(chosen.share, 0.1, 1e-9);
}

}  // namespace
}  // namespace rescaf::call
