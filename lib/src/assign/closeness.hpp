#pragma once

#include <cstdint>

#include "assign/site_axis.hpp"
#include "support/statistics/distance_histogram.hpp"

namespace rescaf {

/// How near positions lie to their nearest sites, whatever the model does with them.
class Closeness {
 public:
  struct Observation {
    Position distance;
    /// From 0 at a site to 1 midway between two; negative outside the sites. Uniform by chance.
    double depth;
  };

  /// There must be a site.
  static Observation observe(const SiteAxis& axis, Position position);
  void add(const Observation& observation);

  [[nodiscard]] Position median() const { return distances_.quantile(0.5); }

  /// Three standard deviations of the measuring error, estimated from the median.
  [[nodiscard]] Position tolerance() const;

  [[nodiscard]] const DistanceHistogram& distances() const { return distances_; }

  /// Whether there are enough positions to tell that they are no nearer than chance.
  [[nodiscard]] bool looks_random() const;

 private:
  DistanceHistogram distances_;
  std::uint64_t between_sites_ = 0;
  std::uint64_t shallow_ = 0;
  double depth_sum_ = 0;
};

/// If at least this fraction of the fragments is displaced, forcing every site to be used does more
/// harm than good.
inline constexpr double notable_displaced_share = 0.05;

/// Whether displaced fragments lie, on average, much further from their sites than nearly all
/// fragments lie from their nearest one. However few they are, they were then moved only to cover
/// sites that were not cut.
bool are_moved_far(double mean_distance, const DistanceHistogram& nearest_distances);

}  // namespace rescaf
