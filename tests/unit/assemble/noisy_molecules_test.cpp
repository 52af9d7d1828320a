#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "assemble/align/align_molecules.hpp"
#include "assemble/consensus/consensus.hpp"
#include "assemble/merge/join.hpp"
#include "assemble/split/span_support.hpp"
#include "assemble/split/split.hpp"
#include "place/placement_engine.hpp"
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

  void add(const DraftMap& source, Position start) {
    constexpr Position length = 200'000;
    measured.push_back(simulate::measure(
        random, simulate::cut_out(source.sites, start, start + length), length, {}));
  }

  assemble::RunData whole_run() {
    molecules.resize(measured.size());
    std::ranges::transform(measured, molecules.begin(), &simulate::Measured::view);
    return {molecules, RunRates({}), 25};
  }

  Pileup pileup_on(const DraftMap& map) {
    return align_molecules({map}, whole_run(), one_by_one).front();
  }

  std::mt19937 random{7};
  DraftMap truth{{0}};
  std::vector<simulate::Measured> measured;
  std::vector<Molecule> molecules;
};

TEST_F(Assembling, TheConsensusMendsALostSiteAFalseOneAndALength) {
  DraftMap raw = truth;
  raw.sites.erase(raw.sites.begin() + 30);
  raw.sites.insert(raw.sites.begin() + 60, std::midpoint(raw.sites[59], raw.sites[60]));
  for (Position& site : std::span(raw.sites).subspan(90)) {
    site += 900;
  }
  Pileup pileup = pileup_on(raw);
  take_consensus(pileup, RunRates({}).usual);
  ASSERT_EQ(pileup.map.sites.size(), truth.sites.size());
  for (std::size_t site = 10; site < 110; ++site) {
    EXPECT_NEAR(pileup.map.at(site + 1) - pileup.map.at(site), truth.at(site + 1) - truth.at(site),
                350);
  }
}

TEST_F(Assembling, AMapThatSkipsAStretchIsCutThereThoughOneMoleculeSkipsItToo) {
  DraftMap wrong = slice(truth, {0, 39});
  for (const Position site : std::span(truth.sites).subspan(80)) {
    wrong.sites.push_back(site - truth.sites[79] + truth.sites[39]);
  }
  add(wrong, wrong.sites[39] - 100'000);
  const std::vector<Pileup> pieces = split_at_unsupported(pileup_on(wrong), whole_run());
  ASSERT_EQ(pieces.size(), 2);
  for (const Pileup& piece : pieces) {
    EXPECT_NEAR(static_cast<double>(piece.map.sites.size()), 40, 2);
  }
  EXPECT_EQ(split_at_unsupported(pileup_on(truth), whole_run()).size(), 1);
}

TEST_F(Assembling, AHairpinCountsOnceForItsOwnPalindrome) {
  DraftMap folded = truth;
  for (std::size_t site = truth.last(); site > 80; --site) {
    folded.sites.push_back((2 * truth.sites.back()) + 5000 - truth.sites[site]);
  }
  measured.clear();
  add(folded, truth.sites.back() - 100'000);
  const Pileup pileup = pileup_on(folded);
  ASSERT_EQ(pileup.alignments.size(), 2);
  EXPECT_EQ(support_on(spans_of(pileup), {truth.last(), truth.last() + 1}).spanning.count(), 1);
}

TEST_F(Assembling, OverlappingMapsJoinInAnyDirectionAndAContainedOneIsDropped) {
  const std::vector<DraftMap> maps{reversed(slice(truth, {30, 89})), slice(truth, {70, 119}),
                                   slice(truth, {5, 25}), slice(truth, {0, 49})};
  const std::vector<DraftMap> joined = join_maps(maps, whole_run(), one_by_one);
  ASSERT_EQ(joined.size(), 1);
  EXPECT_TRUE(joined[0].sites == truth.sites || reversed(joined[0]).sites == truth.sites);
}

}  // namespace
}  // namespace rescaf::assemble
