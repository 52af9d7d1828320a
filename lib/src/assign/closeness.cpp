#include "assign/closeness.hpp"

#include <cmath>

#include "support/statistics/quantile.hpp"

namespace rescaf {
namespace {

constexpr double shallow_depth = 0.1;
// Exact data has median 0, yet half its read ends may sit a sticky end away from the cut.
constexpr Position longest_usual_overhang = 5;

}  // namespace

Closeness::Observation Closeness::observe(const SiteAxis& axis, Position position) {
  position = axis.reduced(position);
  const Gap gap = axis.closed(gap_around(axis.sites, position));
  const Position distance = gap.distance(position);
  const bool is_inside = gap.left > -far_away && gap.right < far_away && gap.left < gap.right;
  return {distance,
          is_inside ? 2 * static_cast<double>(distance) / static_cast<double>(gap.right - gap.left)
                    : -1};
}

void Closeness::add(const Observation& observation) {
  distances_.add(observation.distance);
  if (observation.depth >= 0) {
    ++between_sites_;
    shallow_ += observation.depth < shallow_depth ? 1 : 0;
    depth_sum_ += observation.depth;
  }
}

Position Closeness::tolerance() const {
  const double three_deviations =
      std::ceil(3 * deviations_per_median * static_cast<double>(median()));
  return std::clamp(static_cast<Position>(three_deviations), longest_usual_overhang, max_position);
}

// By chance the mean depth is 0.5, and a tenth are shallow. The second test spares a library in
// which a true minority sits right at the sites.
bool Closeness::looks_random() const {
  const auto count = static_cast<double>(between_sites_);
  return between_sites_ >= 30 && depth_sum_ > 0.4 * count &&
         static_cast<double>(shallow_) < 2 * shallow_depth * count;
}

bool are_moved_far(double mean_distance, const DistanceHistogram& nearest_distances) {
  // Far is this multiple of this quantile of the nearest distances. Both are chosen, not tuned.
  constexpr double far_factor = 5;
  constexpr double usual_quantile = 0.9;
  const Position usual =
      std::max(nearest_distances.quantile(usual_quantile), longest_usual_overhang);
  return mean_distance > far_factor * static_cast<double>(usual);
}

}  // namespace rescaf
