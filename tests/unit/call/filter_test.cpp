#include <gmock/gmock.h>

#include "call/candidates/classify.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/filter/depth_check.hpp"
#include "call/filter/filters.hpp"
#include "call/small_genome.hpp"

namespace rescaf::call {
namespace {

TEST(AdjacentIndels, TwoIndelsAreToldFromTheirSum) {
  const SmallGenome small;
  // 4 kb are lost in the first interval, and 9 kb are gained in the last.
  const std::vector<ConsensusJunction> indels = indels_within(
      junction_of(100'000, 140'000, 45'000, {8000, 13'000, 21'500, 25'000}), small.genome);
  ASSERT_EQ(indels.size(), 2U);
  EXPECT_NEAR(indels[0].junction.offset(), -4000, 1);
  EXPECT_NEAR(indels[1].junction.offset(), 9000, 1);
}

TEST(AdjacentIndels, AReplacedStretchStaysOne) {
  const SmallGenome small;
  const ConsensusJunction consensus =
      junction_of(100'000, 140'000, 60'000, {3000, 22'000, 36'000, 52'000});
  EXPECT_TRUE(indels_within(consensus, small.genome).empty());
  EXPECT_GE(count_unpaired(consensus, small.genome), 4U);
  EXPECT_EQ(count_unpaired(junction_of(100'000, 140'000, 9000, {}), small.genome), 0U);
}

TEST(DepthCheck, ADeletionBetweenOtherJunctionsHasMovedHoweverWeakItIs) {
  std::vector<Position> sites;
  for (Position at = 10'000; at < 2'000'000; at += 10'000) {
    sites.push_back(at);
  }
  const SmallGenome small(sites);
  const auto junction = [&](double from, double to, double log_odds, auto describe) {
    Variant variant = describe({{{from, 1}, {to, 1}, 5000}, {}, 300, 1, {}, 20}, small.genome);
    variant.log_odds = log_odds;
    return variant;
  };
  const auto type_of_first = [&](std::vector<Variant> variants) {
    check_against_depth(variants, nullptr, small.genome, [](Variant& /*variant*/) {});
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

class Filtering : public testing::Test {
 protected:
  /// An insertion between the sites at 100 and 112 kb, in some of 60 molecules.
  [[nodiscard]] Variant insertion(double size, std::uint64_t carriers,
                                  std::uint64_t first = 0) const {
    return with_scores(carriers, 60, first,
                       as_indel(junction_of(100'000, 112'000, 12'000 + size), small.genome));
  }

  /// Returns the sizes of the candidates that stay, and lists the reasons of the others.
  std::vector<double> kept_of(std::vector<Variant> variants) {
    DroppedCandidates dropped{true};
    filter_candidates(
        variants, small.genome, nullptr, [](Variant& one) { genotype_variant(one, 2); }, dropped);
    reasons.resize(dropped.variants.size());
    std::ranges::transform(dropped.variants, reasons.begin(), &Variant::dropped_by);
    std::vector<double> sizes(variants.size());
    std::ranges::transform(variants, sizes.begin(), &Variant::size);
    return sizes;
  }

  SmallGenome small;
  std::vector<std::optional<Filter>> reasons;
};

TEST_F(Filtering, DropsACandidateThatNoMoleculeHas) {
  EXPECT_THAT(kept_of({insertion(9000, 0)}), testing::IsEmpty());
  EXPECT_THAT(reasons, testing::ElementsAre(Filter::no_evidence));
}

TEST_F(Filtering, DropsAnInversionWithOneEndAndASizeThatFewMoleculesShow) {
  Variant one_ended = insertion(9000, 30);
  one_ended.lacks_second_breakpoint = true;
  Variant mispaired = insertion(3000, 30);
  mispaired.consensus.signatures = 2;
  EXPECT_THAT(kept_of({mispaired, one_ended}), testing::IsEmpty());
  EXPECT_THAT(reasons, testing::ElementsAre(Filter::one_breakpoint, Filter::mispaired));
}

TEST_F(Filtering, KeepsASecondAlleleOnlyIfItHasMoleculesOfItsOwn) {
  EXPECT_THAT(kept_of({insertion(20'000, 25), insertion(9000, 30)}), testing::ElementsAre(9000));
  EXPECT_THAT(reasons, testing::ElementsAre(Filter::outcompeted));
  EXPECT_THAT(kept_of({insertion(20'000, 25, 30), insertion(9000, 30)}),
              testing::UnorderedElementsAre(9000, 20'000));
  EXPECT_THAT(reasons, testing::IsEmpty());
}

TEST_F(Filtering, ReplacesTheSumOfTwoIndelsByBoth) {
  const ConsensusJunction sum =
      junction_of(100'000, 140'000, 45'000, {8000, 13'000, 21'500, 25'000});
  EXPECT_THAT(kept_of({with_scores(30, 60, 0, as_indel(sum, small.genome))}),
              testing::UnorderedElementsAre(4000, 9000));
  EXPECT_THAT(reasons, testing::ElementsAre(Filter::split));
}

TEST(TandemArrays, TheSameDeletionAtTwoUnitsIsOneVariant) {
  std::vector<Position> sites;
  for (Position at = 9000; at < 400'000; at += 9000) {
    sites.push_back(at);
  }
  const SmallGenome array(sites);
  const auto deletion = [&](double from, std::uint64_t first) {
    return with_scores(30, 60, first,
                       as_indel(junction_of(from, from + 18'000, 9000), array.genome));
  };
  std::vector variants{deletion(90'000, 0), deletion(207'000, 30)};
  DroppedCandidates dropped{true};
  filter_candidates(
      variants, array.genome, nullptr, [](Variant& one) { genotype_variant(one, 2); }, dropped);
  ASSERT_EQ(variants.size(), 1U);
  EXPECT_EQ(variants[0].alt_count, 60U);
  EXPECT_THAT(dropped.variants,
              testing::ElementsAre(testing::Field(&Variant::dropped_by, Filter::merged)));
}

TEST_F(Filtering, MarksCallsWithFewOrMisplacedMolecules) {
  EXPECT_THAT(failed_filters(insertion(9000, 30), 20), testing::IsEmpty());
  EXPECT_THAT(failed_filters(insertion(9000, 1), 20),
              testing::ElementsAre(Filter::weak_evidence, Filter::low_depth));
  EXPECT_THAT(failed_filters(insertion(9000, 30), 3), testing::ElementsAre(Filter::low_quality));
  Variant in_repeat = insertion(9000, 30);
  for (AlleleScore& score : in_repeat.allele_scores) {
    score.has_high_mapq = false;
  }
  genotype_variant(in_repeat, 2);
  EXPECT_THAT(failed_filters(in_repeat, 20), testing::ElementsAre(Filter::low_mapq));
}

}  // namespace
}  // namespace rescaf::call
