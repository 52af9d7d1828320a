#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace rescaf {

/// Where a merged map passes from one map into another, whose end overlaps it. The positions may be
/// in any unit that grows along a map.
struct MergePoint {
  double at = 0;
  std::size_t other_map = 0;
  std::size_t other_side = 0;  ///< The side of the other map that overlaps: 0 its start, 1 its end.
  double other_at = 0;
};

/// For each map, the merge points near its start and near its end.
using MergePoints = std::vector<std::array<std::optional<MergePoint>, 2>>;

/// The part of one map that a merged map takes. A missing position is the end of the map.
struct PathStep {
  std::size_t map = 0;
  std::size_t side = 0;  ///< The side at which it is entered. From 1, it is read backwards.
  std::optional<double> from;
  std::optional<double> to;
};

/// Follows the merge points, and gives the steps of each merged map. Every map that is not dropped
/// is in one path. A path ends where it would return to one of its maps, or run backwards.
std::vector<std::vector<PathStep>> overlap_paths(const MergePoints& points,
                                                 std::vector<bool> is_dropped);

}  // namespace rescaf
