#include "optical/tiling.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace rescaf {
namespace {

TEST(Tiling, OffersEveryHalfTileWholeAndEachLabelAtMostTwice) {
  for (const std::uint32_t labels : {4U, 56U, 57U, 84U, 85U, 1000U}) {
    std::vector<LabelRange> tiles;
    for (Tiling tiling(labels, 4); const auto tile = tiling.next();) {
      tiles.push_back(tile->labels);
    }
    for (std::uint32_t first = 0; first < labels; ++first) {
      const LabelRange half{first, std::min(first + (tuned::tile_labels / 2), labels)};
      EXPECT_TRUE(std::ranges::any_of(
          tiles, [&](LabelRange tile) { return tile.shared_with(half) == half.size(); }));
      EXPECT_LE(
          std::ranges::count_if(
              tiles, [&](LabelRange tile) { return tile.shared_with({first, first + 1}) > 0; }),
          2);
    }
  }
  EXPECT_FALSE(Tiling(3, 4).next());
}

TEST(Tiling, OffersWhatAPartLeavesWithThatPartAsNeighbour) {
  using Seen = std::tuple<std::uint32_t, std::uint32_t, int, int>;
  const auto next = [](Tiling& tiling) {
    const Tile tile = tiling.next().value_or(Tile{});
    return Seen(tile.open.first, tile.open.end, tile.part_before.value_or(-1),
                tile.part_after.value_or(-1));
  };
  Tiling tiling(50, 4);
  EXPECT_EQ(next(tiling), Seen(0, 50, -1, -1));
  tiling.take({20, 40}, 0);
  EXPECT_EQ(next(tiling), Seen(0, 20, -1, 0));
  tiling.take({3, 12}, 1);
  EXPECT_EQ(next(tiling), Seen(12, 20, 1, 0));
  EXPECT_EQ(next(tiling), Seen(40, 50, 0, -1));
  EXPECT_FALSE(tiling.next());
}

}  // namespace
}  // namespace rescaf
