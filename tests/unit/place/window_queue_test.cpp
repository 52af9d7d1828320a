#include "place/split/window_queue.hpp"
#include "place/parameters.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace rescaf {
namespace {

TEST(WindowQueue, OffersEveryHalfWindowWholeAndEachLabelAtMostTwice) {
  for (const std::uint32_t labels : {4U, 56U, 57U, 84U, 85U, 1000U}) {
    std::vector<LabelRange> windows;
    for (WindowQueue queue(labels, 4); const auto window = queue.next();) {
      windows.push_back(window->labels);
    }
    for (std::uint32_t first = 0; first < labels; ++first) {
      const LabelRange half{first, std::min(first + (params::window_labels / 2), labels)};
      EXPECT_TRUE(std::ranges::any_of(
          windows, [&](LabelRange window) { return window.shared_with(half) == half.size(); }));
      EXPECT_LE(std::ranges::count_if(
                    windows,
                    [&](LabelRange window) { return window.shared_with({first, first + 1}) > 0; }),
                2);
    }
  }
  EXPECT_FALSE(WindowQueue(3, 4).next());
}

TEST(WindowQueue, OffersWhatAPartLeavesWithThatPartAsNeighbour) {
  using Seen = std::tuple<std::uint32_t, std::uint32_t, int, int>;
  const auto next = [](WindowQueue& windows) {
    const LabelWindow window = windows.next().value_or(LabelWindow{});
    return Seen(window.open.first, window.open.end, window.part_before.value_or(-1),
                window.part_after.value_or(-1));
  };
  WindowQueue queue(50, 4);
  EXPECT_EQ(next(queue), Seen(0, 50, -1, -1));
  queue.take({20, 40}, 0);
  EXPECT_EQ(next(queue), Seen(0, 20, -1, 0));
  queue.take({3, 12}, 1);
  EXPECT_EQ(next(queue), Seen(12, 20, 1, 0));
  EXPECT_EQ(next(queue), Seen(40, 50, 0, -1));
  EXPECT_FALSE(queue.next());
}

}  // namespace
}  // namespace rescaf
