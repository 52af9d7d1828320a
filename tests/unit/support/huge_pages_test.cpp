#include <gtest/gtest.h>

#include <random>

#include "support/memory/buffer.hpp"

namespace rescaf {
namespace {

TEST(HugePages, LiveArraysNeverShareAByte) {
  std::mt19937 random(1);
  std::array<Buffer<std::uint8_t>, 24> arrays;
  for (int round = 0; round < 200; ++round) {
    const auto mark = static_cast<std::uint8_t>(random() % arrays.size());
    Buffer<std::uint8_t>& array = arrays.at(mark);
    ASSERT_EQ(std::ranges::count(array, mark), std::ssize(array));
    array =
        Buffer<std::uint8_t>((std::size_t{1} << (15 + (random() % 7))) + (random() % 3) - 1, mark);
  }
}

}  // namespace
}  // namespace rescaf
