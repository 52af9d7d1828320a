// The stages of the scaffolder that see sites, on a simulated map of 3 Mb.
#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <random>

#include "place/placement_engine.hpp"
#include "scaffold/conflicts/conflicts.hpp"
#include "scaffold/gap_fill/fill.hpp"
#include "scaffold/guide/one_haplotype.hpp"
#include "scaffold/layout/pieces.hpp"
#include "scaffold/trim/sequence_overlap.hpp"
#include "simulate.hpp"

namespace rescaf {
namespace {

class Stages : public testing::Test {
 protected:
  static constexpr Position genome_length = 3'000'000;
  static constexpr double scale = 1.02;
  /// What the map's errors can add up to.
  static constexpr double drift = 6000;

  Stages() {
    const ErrorModel errors{scale, 0, 60, 30, 0.003, 0.01, 0.02, 0.3, 0};
    const simulate::Measured map = simulate::measure(random_, genome_, genome_length, errors);
    labels_.assign(map.labels.begin(), map.labels.end());
    maps_ = {{labels_, static_cast<Position>(map.length)}};
  }

  /// A contig of stretches of the genome. One is reversed if its end comes first.
  void add(std::initializer_list<std::pair<Position, Position>> stretches) {
    auto& [sites, length] = contigs_.emplace_back();
    for (const auto& [from, to] : stretches) {
      const Position own = std::abs(to - from);
      for (const Position site :
           simulate::cut_out(genome_, std::min(from, to), std::max(from, to))) {
        sites.push_back(length + (from < to ? site : own - site));
      }
      length += own;
    }
    std::ranges::sort(sites);
  }

  [[nodiscard]] std::vector<DraftContig> views() const {
    std::vector<DraftContig> all;
    all.reserve(contigs_.size());
    for (const auto& [sites, length] : contigs_) {
      all.push_back({sites, length});
    }
    return all;
  }

  AlignedDraft aligned() {
    return align_contigs(views(), {GuideMap::of(0, maps_[0])}, 6, one_by_one);
  }

  std::array<std::vector<BreakBlame>, 5> no_blames_;
  std::mt19937 random_{3};
  std::vector<Position> genome_ = simulate::random_sites(random_, genome_length);
  std::vector<Position> labels_;
  std::vector<ReferenceMap> maps_;
  std::vector<std::pair<std::vector<Position>, Position>> contigs_;
};

TEST_F(Stages, AlignmentsPairSitesWithTheirLabels) {
  add({{100'000, 900'000}});
  add({{2'000'000, 1'200'000}});
  const AlignedDraft aligned_draft = aligned();
  EXPECT_NEAR(aligned_draft.guide.stretches[0], scale, 0.003);
  for (const bool is_reversed : {false, true}) {
    const std::vector<ContigAlignment>& alignments =
        aligned_draft.contigs[is_reversed ? 1 : 0].alignments;
    ASSERT_EQ(alignments.size(), 1U);
    EXPECT_EQ(alignments[0].is_reversed, is_reversed);
    EXPECT_GT(alignments[0].pairs.size(), 90U);
    for (const PositionPair& pair : alignments[0].pairs) {
      EXPECT_NEAR(pair.map / scale, is_reversed ? 2e6 - pair.contig : 1e5 + pair.contig, drift);
    }
  }
}

TEST_F(Stages, OverlappingMapsBecomeOneGuideMapAndAContainedOneGoes) {
  const GuideMap whole = GuideMap::of(0, maps_[0]);
  const std::vector parts{whole.part(0, 2e6), whole.part(whole.length, 1e6), whole.part(2e5, 8e5)};
  const std::vector<GuideMap> merged = one_haplotype_of(views_of(parts), {}, {}, one_by_one);
  ASSERT_EQ(merged.size(), 1U);
  EXPECT_NEAR(merged[0].length, whole.length, 10);
  EXPECT_EQ(merged[0].sites.size(), whole.sites.size());
}

TEST_F(Stages, AContigIsBlamedForItsBreakUnlessASecondContigHasItToo) {
  const auto blame_of_first = [&] {
    const AlignedDraft draft = aligned();
    const GapSearch search(draft.guide);
    return resolve_conflicts(find_conflicts(draft, search), draft, views(), maps_, one_by_one)
        .by_contig.at(0)
        .at(0)
        .blame;
  };
  add({{100'000, 600'000}, {2'000'000, 2'500'000}});
  EXPECT_EQ(blame_of_first(), Blame::contig);
  add({{300'000, 600'000}, {2'000'000, 2'300'000}});
  EXPECT_EQ(blame_of_first(), Blame::map);
}

TEST(SequenceOverlap, IsFoundOnlyWhereTheEndsAgree) {
  std::mt19937 random(1);
  std::string bases(1000, 'A');
  std::ranges::generate(bases, [&] { return std::string_view("ACGT")[random() % 4]; });
  const auto overlap = find_overlap(bases.substr(0, 600), bases.substr(400), 100, 300);
  EXPECT_EQ(overlap.value_or(SequenceOverlap{}).of_left, 200);
  EXPECT_EQ(overlap.value_or(SequenceOverlap{}).of_right, 200);
  EXPECT_FALSE(find_overlap(bases.substr(0, 500), bases.substr(500), 100, 300));
}

TEST_F(Stages, PiecesBreakAChimeraAndNotADeletion) {
  add({{0, 400'000}, {2'400'000, 2'000'000}});
  add({{800'000, 1'100'000}, {1'160'000, 1'500'000}});
  const AlignedDraft aligned_draft = aligned();
  const GapSearch search(aligned_draft.guide);
  const std::vector<ContigPiece> whole = make_pieces(aligned_draft, search, no_blames_, false);
  ASSERT_EQ(whole.size(), 2U);
  EXPECT_EQ(std::pair(whole[0].status, whole[1].status),
            std::pair(ContigStatus::misassembled, ContigStatus::placed));
  EXPECT_EQ(whole[1].parts.size(), 1U);
  const BaseRange interval = whole[0].parts[0].break_after.value_or(BaseRange{});
  EXPECT_LE(interval.start, 400'000);
  EXPECT_GE(interval.end, 400'000);
  EXPECT_LT(interval.length(), 150'000);

  const std::vector<ContigPiece> cut = make_pieces(aligned_draft, search, no_blames_, true);
  ASSERT_EQ(cut.size(), 3U);
  EXPECT_EQ(cut[0].bases().end, cut[1].bases().start);
  EXPECT_NEAR(cut[0].map_intervals.at(0).start, 0, drift);
  EXPECT_NEAR(cut[1].map_intervals.at(0).start / scale, 2e6, drift);
}

TEST_F(Stages, TheGapSearchFindsASmallContigOnlyWhereItIsFree) {
  add({{0, 1'000'000}});
  add({{1'560'000, 1'500'000}});
  const AlignedDraft aligned_draft = aligned();
  const GapSearch search(aligned_draft.guide);
  const auto within = [&](double start, double end) {
    const FreeStretch free{0, start, end};
    return search.find(aligned_draft.contigs[1].fine_sites, 60'000, {&free, 1}, std::log(1e6)).best;
  };
  const std::vector<MapInterval> found = within(1.1e6, 3e6);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_TRUE(found[0].is_reversed);
  EXPECT_NEAR(found[0].start / scale, 1.5e6, drift);
  EXPECT_LT(found[0].evidence,
            search.best_possible(aligned_draft.contigs[1].fine_sites, 60'000) + 2);
  EXPECT_TRUE(within(1.7e6, 3e6).empty());
}

TEST(GapPlaces, TheBestIsFirstAfterFitsAreSummed) {
  // Two fits of e^10 at one place outweigh one of e^10.5.
  const Places places = gather_places({{0, false, 500'000, 560'000, 0, 10.5},
                                       {0, false, 100'000, 160'000, 0, 10},
                                       {0, false, 100'100, 160'100, 0, 10}},
                                      0);
  ASSERT_EQ(places.best.size(), 2U);
  EXPECT_EQ(places.best[0].start, 100'000);
  EXPECT_NEAR(places.best[0].evidence, 10 + std::numbers::ln2, 1e-9);
}

TEST_F(Stages, FillingPlacesWhatFitsAGapAndNothingElse) {
  add({{0, 1'500'000}});
  add({{1'535'000, 3'000'000}});
  add({{1'500'000, 1'535'000}});
  add({{700'000, 735'000}});
  add({{1'500'000, 1'500'100}});
  const AlignedDraft aligned_draft = aligned();
  const GapSearch search(aligned_draft.guide);
  std::vector<ContigPiece> pieces = make_pieces(aligned_draft, search, no_blames_, false);
  ASSERT_EQ(pieces[2].status, ContigStatus::no_fit);
  fill_gaps(pieces, aligned_draft, search, 2, one_by_one);
  EXPECT_EQ(pieces[2].status, ContigStatus::placed);
  EXPECT_NE(pieces[3].status, ContigStatus::placed) << "its place is taken";
  EXPECT_EQ(pieces[4].status, ContigStatus::too_few_sites);
  EXPECT_NEAR(pieces[2].map_intervals.at(0).start / scale, 1.5e6, drift);
}

}  // namespace
}  // namespace rescaf
