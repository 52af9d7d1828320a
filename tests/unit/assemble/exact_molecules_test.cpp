#include <gmock/gmock.h>

#include <deque>
#include <random>

#include "assemble/align/align_molecules.hpp"
#include "assemble/align/ranks.hpp"
#include "assemble/consensus/consensus.hpp"
#include "assemble/extend/extend.hpp"
#include "assemble/finish/finish.hpp"
#include "assemble/merge/join.hpp"
#include "assemble/merge/redundancy.hpp"
#include "assemble/select/selection.hpp"
#include "assemble/select/start_maps.hpp"
#include "assemble/split/span_support.hpp"
#include "assemble/split/split.hpp"
#include "place/placement_engine.hpp"

namespace rescaf::assemble {
namespace {

/// A genome of 120 sites, whose intervals all resolve and seldom match by chance, and
/// molecules without errors. Each molecule is given by its first and last site, so every count can
/// be checked by hand.
class ExactMolecules : public testing::Test {
 protected:
  ExactMolecules() {
    std::mt19937 random(5);
    while (genome.sites.size() < 120) {
      genome.sites.push_back(genome.sites.back() + 3000 + static_cast<Position>(random() % 25000));
    }
  }

  void add(const DraftMap& source, int copies = 1) {
    for (int copy = 0; copy < copies; ++copy) {
      const auto& own = labels.emplace_back(source.sites.begin(), source.sites.end());
      molecules.push_back({own, own.back()});
    }
  }
  void add(SiteRange sites, int copies = 1) { add(slice(genome, sites), copies); }

  [[nodiscard]] RunData data() const { return {molecules, RunRates({}), 6}; }

  [[nodiscard]] std::vector<Pileup> aligned_to(std::vector<DraftMap> maps) const {
    std::vector<Pileup> pileups = align_molecules(std::move(maps), data(), one_by_one);
    rank_alignments(pileups, molecules.size());
    std::ranges::for_each(pileups, drop_chance_alignments);
    return pileups;
  }

  DraftMap genome{{0}};
  std::deque<std::vector<double>> labels;
  std::vector<Molecule> molecules;
};

TEST_F(ExactMolecules, SelectionLeavesOutShortAndRepeatedMolecules) {
  add({0, 20}, 2);
  add({5, 25});
  add({0, 4});
  const Usable usable = usable_of(molecules);
  EXPECT_EQ(usable.molecules.size(), 2U);
  EXPECT_EQ(usable.repeated, 1U);
  EXPECT_EQ(usable.with_few_labels, 1U);
}

TEST_F(ExactMolecules, OnlyTheLongestOfOverlappingMoleculesStartsAMap) {
  add({5, 30});
  add({0, 40});
  add({70, 100});
  std::vector<bool> is_tried(3);
  const auto maps = new_start_maps(data(), std::vector<float>(3), is_tried, one_by_one);
  EXPECT_EQ(maps.size(), 2U);
  EXPECT_EQ(is_tried, std::vector({false, true, true}));
}

TEST_F(ExactMolecules, AlignmentFindsTheSitesOnEitherStrand) {
  add({10, 30});
  add(reversed(slice(genome, {20, 50})));
  Pileup pileup = aligned_to({genome}).front();
  std::erase_if(pileup.alignments,
                [](const Alignment& one) { return one.rank != AlignmentRank::primary; });
  ASSERT_EQ(pileup.alignments.size(), 2U);
  const auto place_of = [](const Alignment& one) {
    return std::tuple(one.first().site, one.last().site, one.is_reversed);
  };
  EXPECT_EQ(place_of(pileup.alignments[0]), std::tuple(10U, 30U, false));
  EXPECT_EQ(place_of(pileup.alignments[1]), std::tuple(20U, 50U, true));
  const std::vector<double> depth = depths(pileup);
  EXPECT_EQ(std::tuple(depth[9], depth[10], depth[20], depth[31], depth[51]),
            std::tuple(0, 1, 2, 1, 0));
}

TEST_F(ExactMolecules, APileupKeepsItsPairsWhenItIsSlicedAndReversed) {
  add({10, 30});
  Pileup part = slice(aligned_to({genome}).front(), {20, 59});
  reverse_pileup(part);
  // Sites 20 to 30 were the first eleven of these forty, and are now the last.
  ASSERT_EQ(part.alignments.size(), 1U);
  EXPECT_EQ(part.alignments[0].first().site, 29U);
  EXPECT_EQ(part.alignments[0].last().site, 39U);
  EXPECT_EQ(part.map.length(), genome.at(59) - genome.at(20));
}

TEST_F(ExactMolecules, TheConsensusFollowsTheMajority) {
  // Four molecules have site 20, which the map and the fifth molecule lack.
  DraftMap without = slice(genome, {0, 40});
  without.sites.erase(without.sites.begin() + 20);
  add({0, 40}, 4);
  add(without);
  Pileup pileup = aligned_to({without}).front();
  take_consensus(pileup, data().rates.usual);
  EXPECT_EQ(pileup.map.sites, slice(genome, {0, 40}).sites);
}

TEST_F(ExactMolecules, AMapIsSplitWhereOnlyOneMoleculeSpansIt) {
  add({0, 59}, 6);
  add({60, 119}, 6);
  add({40, 80});
  EXPECT_EQ(support_on(spans_of(aligned_to({genome}).front()), {59, 60}).spanning.count(), 1);
  EXPECT_EQ(split_at_unsupported(aligned_to({genome}).front(), data()).size(), 2U);
  add({41, 81});
  EXPECT_EQ(split_at_unsupported(aligned_to({genome}).front(), data()).size(), 1U);
}

TEST_F(ExactMolecules, AMapIsExtendedAsFarAsTwoMoleculesAgree) {
  add({30, 80}, 2);
  add({30, 100});
  const auto maps = extend_maps(aligned_to({slice(genome, {0, 59})}), data(), one_by_one);
  EXPECT_EQ(maps.front().sites, slice(genome, {0, 80}).sites);
}

TEST_F(ExactMolecules, AContainedMapIsRedundant) {
  add({0, 119}, 6);
  const auto kept = without_redundancy(aligned_to({slice(genome, {40, 70}), genome}), Alleles::kept,
                                       data(), one_by_one);
  ASSERT_EQ(kept.size(), 1U);
  EXPECT_EQ(kept[0].map.sites, genome.sites);
}

TEST_F(ExactMolecules, AMapThatOverlapsItselfIsFinishedAsOneTurnOfACircle) {
  // Site 119 is site 0 again, and the map goes on to site 30.
  DraftMap round = genome;
  for (const Position site : std::span(genome.sites).subspan(1, 30)) {
    round.sites.push_back(genome.sites.back() + site);
  }
  add(slice(round, {0, 80}), 6);
  add(slice(round, {60, 149}), 6);
  const auto maps =
      finish_maps(aligned_to(join_maps({&round, 1}, data(), one_by_one)), data(), one_by_one);
  ASSERT_EQ(maps.size(), 1U);
  EXPECT_TRUE(maps[0].is_circle());
  EXPECT_EQ(maps[0].length, genome.length());
  EXPECT_EQ(maps[0].sites.size(), 119U);
}

TEST_F(ExactMolecules, FinishingCountsMoleculesAndSaysWhyEachEndIsThere) {
  add({0, 119}, 3);
  add({0, 59}, 5);
  const auto maps = finish_maps(aligned_to({genome}), data(), one_by_one);
  ASSERT_EQ(maps.size(), 1U);
  EXPECT_EQ(maps[0].molecules, 8U);
  EXPECT_EQ(maps[0].sites[30].coverage, 8);
  EXPECT_EQ(maps[0].sites[90].coverage, 3);
  EXPECT_THAT(maps[0].causes,
              testing::ElementsAre(MapEndCause::molecules_end, MapEndCause::low_depth));
}

TEST(Selection, ThinningKeepsItsShareTheLongestAndSomeOfTheShortest) {
  std::vector<Molecule> all(1000);
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i].length = static_cast<double>(100'000 + (i * 377 % 1000 * 200));
  }
  const auto bases = [](std::span<const Molecule> some) {
    return std::transform_reduce(some.begin(), some.end(), 0.0, std::plus(),
                                 std::mem_fn(&Molecule::length));
  };
  const std::vector<Molecule> kept = thinned(all, 0.25);
  const auto count_within = [&](double least, double most) {
    return std::ranges::count_if(
        kept, [&](const Molecule& one) { return one.length >= least && one.length < most; });
  };
  EXPECT_NEAR(bases(kept) / bases(all), 0.25, 0.005);
  EXPECT_EQ(count_within(290'000, 300'000), 50);
  EXPECT_GE(count_within(100'000, 110'000), 4);
}

}  // namespace
}  // namespace rescaf::assemble
