#include "support/statistics/distance_histogram.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace rescaf {
namespace {

TEST(DistanceHistogram, MedianIsExactWhenSmallAndCloseWhenLarge) {
  std::mt19937_64 random(1);
  for (Position widest = 1; widest <= max_position; widest *= 2) {
    std::vector<Position> distances(1001);
    DistanceHistogram histogram;
    for (Position& distance : distances) {
      distance = std::uniform_int_distribution<Position>(0, widest)(random);
      histogram.add(distance);
    }
    std::ranges::sort(distances);
    const Position median = distances[500];
    EXPECT_LE(histogram.quantile(0.5), median);
    EXPECT_GE(histogram.quantile(0.5), median - (median < 8192 ? 0 : median / 4096));
  }
}

}  // namespace
}  // namespace rescaf
