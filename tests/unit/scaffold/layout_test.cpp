// The stages of the scaffolder that see only intervals on maps.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>

#include "scaffold/gap_fill/gaps.hpp"
#include "scaffold/layout/arrange.hpp"
#include "scaffold/layout/joins.hpp"
#include "scaffold/layout/parameters.hpp"

namespace rescaf {
namespace {

ContigPiece placed_at(std::vector<MapInterval> map_intervals) {
  return {0, ContigStatus::placed, {ContigPart{}}, std::move(map_intervals)};
}

/// Two maps of 1 Mb, of which the second is measured a quarter too long.
GuideMaps two_maps() {
  const std::array maps{ReferenceMap{{}, 1'000'000}, ReferenceMap{{}, 1'000'000}};
  return {{GuideMap::of(0, maps[0]), GuideMap::of(1, maps[1])},
          ErrorRates(ErrorModel{}),
          6000,
          {1, 1.25}};
}

/// Pieces are letters, and capitals if reversed; the gaps are in kb.
std::vector<std::string> joined(std::span<const ContigPiece> pieces) {
  std::vector<std::string> texts;
  for (const Scaffold& scaffold : join_pieces(pieces, two_maps())) {
    std::string& text = texts.emplace_back();
    for (const Component& component : scaffold) {
      text += text.empty() ? "" : std::to_string(component.gap_before / 1000);
      text += static_cast<char>((component.is_reversed ? 'A' : 'a') + component.piece);
    }
  }
  return texts;
}

TEST(Arrange, CoversTheMostOfTheMapAndTheLeastOfItTwice) {
  std::mt19937 random(1);
  constexpr double cell = 5e4;
  for (int round = 0; round < 200; ++round) {
    std::vector<ContigPiece> pieces;
    while (pieces.size() < 8) {
      const auto start = static_cast<double>(random() % 12);
      const auto end = start + 1 + static_cast<double>(random() % 8);
      pieces.push_back(placed_at({{0, false, cell * start, cell * end}}));
    }
    const auto worth_of = [all = pieces](unsigned set) {
      double sum = 0;
      for (int number = 0; number < 20; ++number) {
        int depth = 0;
        for (std::size_t i = 0; i < all.size(); ++i) {
          const MapInterval& own = all[i].map_intervals[0];
          depth += ((set >> i) & 1U) != 0 && own.start <= cell * number && cell * number < own.end
                       ? 1
                       : 0;
        }
        sum += depth == 0 ? 0 : 1 - (params::doubled_base_cost * (depth - 1));
      }
      return sum;
    };
    double best = 0;
    for (unsigned set = 0; set < 1U << pieces.size(); ++set) {
      best = std::max(best, worth_of(set));
    }
    arrange(pieces, two_maps());
    unsigned kept = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      kept |= pieces[i].status == ContigStatus::placed ? 1U << i : 0;
    }
    ASSERT_NEAR(worth_of(kept), best, 1e-9) << round;
  }
}

TEST(Arrange, FreesAllMapsOfAPieceThatLosesOnOne) {
  std::vector pieces{placed_at({{0, false, 9e5, 11e5, 0, 50}, {1, false, -1e5, 1e5, 0, 50}}),
                     placed_at({{0, false, 8e5, 10e5, 0, 90}}),
                     placed_at({{1, false, 0, 1e5, 0, 10}})};
  arrange(pieces, two_maps());
  EXPECT_EQ(std::tuple(pieces[0].status, pieces[1].status, pieces[2].status),
            std::tuple(ContigStatus::overlapped, ContigStatus::placed, ContigStatus::placed));
}

TEST(Joins, FollowTheMapAndUndoItsStretch) {
  std::vector pieces{placed_at({{1, false, 5e5, 6e5}}), placed_at({{1, true, 2e5, 4e5}}),
                     placed_at({{1, false, 0, 2.1e5}})};
  EXPECT_EQ(joined(pieces), (std::vector<std::string>{"c-8B80a"}));
  pieces[1].end_support[0] = EndSupport::none;
  EXPECT_EQ(joined(pieces), (std::vector<std::string>{"c-8B", "a"}));
}

TEST(Joins, CrossFromMapToMapAndOpenACircleAtItsWidestGap) {
  std::vector pieces{placed_at({{0, false, 5e5, 8e5}}),
                     placed_at({{0, false, 9e5, 11e5}, {1, true, 9e5, 11e5}}),
                     placed_at({{1, false, 5e5, 8.5e5}})};
  EXPECT_EQ(joined(pieces), (std::vector<std::string>{"a100b40C"}));
  pieces.push_back(placed_at({{1, true, -1e5, 1e5}, {0, false, -1e5, 4.9e5}}));
  const std::vector<std::string> circle = joined(pieces);
  EXPECT_TRUE(circle == std::vector<std::string>{"d10a100b40C"} ||
              circle == std::vector<std::string>{"c40B100A10D"})
      << circle.front();
}

TEST(Gaps, AreWhatThePiecesLeaveAndShareThePriorAlike) {
  const std::vector pieces{placed_at({{0, false, 1e5, 4e5}}), placed_at({{0, false, 6e5, 10e5}}),
                           placed_at({{1, false, 0, 10e5}})};
  const Gaps gaps(pieces, two_maps(), 20'000);
  EXPECT_EQ(std::ranges::count_if(gaps.stretches(),
                                  [](const FreeStretch& free) {
                                    return free.map == 0 && free.start == 4e5 && free.end == 6e5;
                                  }),
            1);
  // Two strands, over the 300 kb that are free and one contig's length.
  EXPECT_DOUBLE_EQ(gaps.density(), 1 / (2 * 320'000.0));
  EXPECT_NEAR(gaps.density({0, false, 4.8e5, 5e5}), gaps.density(), 1e-12);
  EXPECT_EQ(gaps.density({0, false, 2e5, 2.2e5}), 0);
  EXPECT_EQ(gaps.density({0, false, 5.9e5, 6.1e5}), 0);
}

}  // namespace
}  // namespace rescaf
