#include "maps/merge/overlap_paths.hpp"

namespace rescaf {
namespace {

std::vector<PathStep> path_from(PathStep step, const MergePoints& points,
                                std::vector<bool>& is_used) {
  std::vector<PathStep> path;
  for (;;) {
    is_used[step.map] = true;
    path.push_back(step);
    const std::optional<MergePoint>& exit = points[step.map].at(1 - step.side);
    if (!exit || is_used[exit->other_map] ||
        (step.from && (exit->at > *step.from) != (step.side == 0))) {
      return path;
    }
    path.back().to = exit->at;
    step = {exit->other_map, exit->other_side, exit->other_at, std::nullopt};
  }
}

}  // namespace

std::vector<std::vector<PathStep>> overlap_paths(const MergePoints& points,
                                                 std::vector<bool> is_dropped) {
  std::vector<std::vector<PathStep>> paths;
  // What is left after the open paths goes round in circles.
  for (const bool needs_open_end : {true, false}) {
    for (std::size_t map = 0; map < points.size(); ++map) {
      if (!is_dropped[map] && (!needs_open_end || !points[map][0] || !points[map][1])) {
        const std::size_t side = points[map][0] ? 1 : 0;
        paths.push_back(path_from({map, side, std::nullopt, std::nullopt}, points, is_dropped));
      }
    }
  }
  return paths;
}

}  // namespace rescaf
