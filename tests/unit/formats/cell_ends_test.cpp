#include "formats/tables/cell_ends.hpp"

#include <gmock/gmock.h>

#include <random>

#include "on_each_target.hpp"

namespace rescaf {
namespace {

TEST_P(OnEachTarget, CellEndsEqualAPlainLoop) {
  std::mt19937 random(1);
  for (std::uint32_t size = 0; size < 300; ++size) {
    TextBuffer text;
    std::vector<std::uint32_t> expected;
    for (std::uint32_t at = 0; at < size; ++at) {
      const auto byte = random() % 8 < size % 8 ? 'a' : random() % 256;
      text.append(static_cast<char>(byte));
      if (byte <= '"' || byte > 127) {
        expected.push_back(at);
      }
    }
    std::memset(text.room(0), '\t', TextBuffer::slack);
    Buffer<std::uint32_t> ends;
    find_cell_ends(text, ends);
    EXPECT_THAT(ends, testing::ElementsAreArray(expected));
  }
}

}  // namespace
}  // namespace rescaf
