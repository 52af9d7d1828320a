#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "assemble/consensus.hpp"
#include "assemble/cutting.hpp"
#include "assemble/joining.hpp"
#include "assemble/laying.hpp"
#include "assemble/selection.hpp"
#include "assemble/spans.hpp"
#include "optical/engine.hpp"
#include "simulate.hpp"

namespace rescaf::assemble {
namespace {

/// A genome whose sites all resolve, with molecules from it.
class Assembling : public testing::Test {
 protected:
  Assembling() {
    std::geometric_distribution<Position> interval(1.0 / 6000);
    while (truth.sites.size() < 120) {
      truth.sites.push_back(truth.sites.back() + 2500 + interval(random));
    }
    for (Position start = -150'000; start < truth.sites.back() - 50'000; start += 7000) {
      add(truth, start);
    }
  }

  void add(const Map& source, Position start) {
    constexpr Position length = 200'000;
    measured.push_back(simulate::measure(
        random, simulate::cut_out(source.sites, start, start + length), length, {}));
  }

  assemble::Run whole_run() {
    molecules.resize(measured.size());
    std::ranges::transform(measured, molecules.begin(), &simulate::Measured::view);
    return {molecules, RunRates({}), 25};
  }

  Pile pile_on(const Map& map) { return lay_molecules({map}, whole_run(), one_by_one).front(); }

  std::mt19937 random{7};
  Map truth{{0}};
  std::vector<simulate::Measured> measured;
  std::vector<Molecule> molecules;
};

TEST_F(Assembling, TheConsensusMendsALostSiteAFalseOneAndALength) {
  Map raw = truth;
  raw.sites.erase(raw.sites.begin() + 30);
  raw.sites.insert(raw.sites.begin() + 60, std::midpoint(raw.sites[59], raw.sites[60]));
  for (Position& site : std::span(raw.sites).subspan(90)) {
    site += 900;
  }
  Pile pile = pile_on(raw);
  take_consensus(pile, RunRates({}).usual);
  ASSERT_EQ(pile.map.sites.size(), truth.sites.size());
  for (std::size_t site = 10; site < 110; ++site) {
    EXPECT_NEAR(pile.map.at(site + 1) - pile.map.at(site), truth.at(site + 1) - truth.at(site),
                350);
  }
}

TEST_F(Assembling, AMapThatSkipsAStretchIsCutThereThoughOneMoleculeSkipsItToo) {
  Map wrong = slice(truth, {0, 39});
  for (const Position site : std::span(truth.sites).subspan(80)) {
    wrong.sites.push_back(site - truth.sites[79] + truth.sites[39]);
  }
  add(wrong, wrong.sites[39] - 100'000);
  const std::vector<Pile> pieces = sound_pieces(pile_on(wrong), whole_run());
  ASSERT_EQ(pieces.size(), 2);
  for (const Pile& piece : pieces) {
    EXPECT_NEAR(static_cast<double>(piece.map.sites.size()), 40, 2);
  }
  EXPECT_EQ(sound_pieces(pile_on(truth), whole_run()).size(), 1);
}

TEST_F(Assembling, AHairpinIsOneWitnessOfItsOwnPalindrome) {
  Map folded = truth;
  for (std::size_t site = truth.last(); site > 80; --site) {
    folded.sites.push_back((2 * truth.sites.back()) + 5000 - truth.sites[site]);
  }
  measured.clear();
  add(folded, truth.sites.back() - 100'000);
  const Pile pile = pile_on(folded);
  ASSERT_EQ(pile.lays.size(), 2);
  EXPECT_EQ(testimony_on(spans_of(pile), {truth.last(), truth.last() + 1}).spanning.count(), 1);
}

TEST_F(Assembling, OverlappingMapsJoinInAnyDirectionAndAHeldOneGoes) {
  const std::vector<Map> maps{turned(slice(truth, {30, 89})), slice(truth, {70, 119}),
                              slice(truth, {5, 25}), slice(truth, {0, 49})};
  const std::vector<Map> joined = join(maps, whole_run(), one_by_one);
  ASSERT_EQ(joined.size(), 1);
  EXPECT_TRUE(joined[0].sites == truth.sites || turned(joined[0]).sites == truth.sites);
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
