#include "pipeline/rows/shared_start.hpp"

#include <gtest/gtest.h>

#include <random>

namespace rescaf {
namespace {

TEST(SharedStart, SavesUpTo32BytesARowAndLosesNothing) {
  std::mt19937 random(1);
  for (std::size_t shared = 0; shared < 50; ++shared) {
    FragmentBlock block;
    for (const char first_own : {'a', 'b', 'a', 'c'}) {
      const std::string name =
          std::string(shared, 's') + std::string(1 + (random() % 90), first_own);
      Fragment fragment;
      fragment.name = name;
      fragment.extra = first_own == 'b' ? "\tx" : "";
      block.add(fragment);
    }
    const std::string text(block.text.view());
    const SharedStart start(block);
    TextBuffer rests;
    start.strip(block, rests);
    EXPECT_EQ(text.size() - rests.size(), shared < 8 ? 0 : 4 * std::min<std::size_t>(shared, 32));
    block.text = {};
    start.restore(rests, block);
    EXPECT_EQ(block.text.view(), text);
  }
}

}  // namespace
}  // namespace rescaf
