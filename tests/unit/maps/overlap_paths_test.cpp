#include "maps/merge/overlap_paths.hpp"

#include <gmock/gmock.h>

namespace rescaf {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;

void link_maps(MergePoints& points, std::size_t map, std::size_t side, MergePoint point) {
  points[map].at(side) = point;
  points[point.other_map].at(point.other_side) = {point.other_at, map, side, point.at};
}

TEST(OverlapPaths, FollowReversedMapsAndLeaveOutDroppedOnes) {
  MergePoints points(4);
  link_maps(points, 0, 1, {90, 2, 1, 70});
  link_maps(points, 2, 0, {10, 1, 0, 5});
  EXPECT_THAT(
      overlap_paths(points, {false, false, false, true}),
      ElementsAre(ElementsAre(FieldsAre(0U, 0U, std::nullopt, 90), FieldsAre(2U, 1U, 70, 10),
                              FieldsAre(1U, 0U, 5, std::nullopt))));
}

TEST(OverlapPaths, ACircleIsFollowedOnce) {
  MergePoints points(2);
  link_maps(points, 0, 1, {90, 1, 0, 10});
  link_maps(points, 1, 1, {80, 0, 0, 20});
  EXPECT_THAT(overlap_paths(points, {false, false}),
              ElementsAre(ElementsAre(FieldsAre(0U, 1U, std::nullopt, 20),
                                      FieldsAre(1U, 1U, 80, std::nullopt))));
}

TEST(OverlapPaths, EndWhereTheyWouldRunBackwards) {
  MergePoints points(3);
  link_maps(points, 0, 1, {90, 1, 0, 60});
  link_maps(points, 1, 1, {40, 2, 0, 10});
  EXPECT_THAT(overlap_paths(points, {false, false, false}),
              ElementsAre(ElementsAre(FieldsAre(0U, 0U, std::nullopt, 90),
                                      FieldsAre(1U, 0U, 60, std::nullopt)),
                          ElementsAre(FieldsAre(2U, 1U, std::nullopt, std::nullopt))));
}

}  // namespace
}  // namespace rescaf
