#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "maps/likelihood/site_groups.hpp"

// The inner loop of the likelihood: it extends all paths by one label, with a path in each SIMD
// lane. Every processor sums the same lanes in the same order, so all give the same bits.
namespace rescaf {

/// A whole number of SIMD vectors. Changing it changes only the rounding and the time.
inline constexpr std::size_t path_lanes = 8;
using PathLanes = std::array<double, path_lanes>;

/// Some paths, as they stand before a label. An unused lane has no weight.
struct alignas(sizeof(PathLanes)) PathBlock {
  PathLanes weight{};
  /// These five are the Kalman state, whose `at` counts from the label.
  PathLanes at{};
  PathLanes stretch{};
  PathLanes at_variance{};
  PathLanes covariance{};
  PathLanes stretch_variance{};
  /// These three describe the path's latest pair: its sites' position, the site after them, and the
  /// distance from its label to this one.
  PathLanes group_at{};
  PathLanes next_site{};
  PathLanes measured{};
  /// What an insertion gives back to the log weight if it holds all labels since that pair.
  PathLanes log_refund{};
  /// The label is tried on the groups between these positions, and on the guide's if `is_anchored`.
  PathLanes low{};
  PathLanes high{};
  PathLanes is_anchored{};
};

/// The steps of all paths to one group, summed in each lane.
struct alignas(sizeof(PathLanes)) StepSums {
  PathLanes weight;
  /// The weighted moments of the Kalman states after the step, as `KalmanMixture` has them.
  PathLanes at;
  PathLanes stretch;
  PathLanes at_variance;
  PathLanes covariance;
  PathLanes stretch_variance;
  /// The heaviest step, the block of its path, and its squared error in variances.
  PathLanes best_weight;
  PathLanes best_block;
  PathLanes best_misfit;
  std::uint32_t group;
};

inline double sum_of(const PathLanes& lanes) {
  constexpr std::size_t half = path_lanes / 2;
  const auto two = [&](std::size_t lane) { return lanes[lane] + lanes[lane + half]; };
  return (two(0) + two(2)) + (two(1) + two(3));
}

struct GroupRange {
  [[nodiscard]] bool holds(std::uint32_t group) const { return group >= first && group < end; }

  std::uint32_t first = 0;
  std::uint32_t end = 0;
};

/// The error rates in the form that a step needs.
struct StepRates {
  StepRates() = default;
  explicit StepRates(const ErrorRates& rates);

  double sizing_variance = 0;
  double relative_variance = 0;
  double two_label_variance = 0;
  double log_missed = 0;
  double log_min_missed = 0;
  /// The factors before the densities of a usual interval, an outlier and an indel.
  double usual = 0;
  double outlier = 0;
  double indel = 0;
};

struct StepTask {
  std::span<const PathBlock> paths;
  std::span<const SiteGroup> groups;
  GroupRange tried;
  GroupRange anchored;
};

/// Extends the paths to each tried group, over an interval that is usual, is an outlier or holds an
/// indel. Writes the sums of each group that any path reaches, and returns their number.
std::size_t step_paths(const StepTask& task, const StepRates& rates, StepSums* sums);

}  // namespace rescaf
