#pragma once

#include <span>

#include "assign/nearest.hpp"
#include "assign/sweeps/line_matching.hpp"
#include "rescaf/assign.hpp"

namespace rescaf {

/// What leaving a point unmatched costs. Lengths are doubled so that half a base can settle ties:
/// for the nearest site where sites are shared, and for one more pair where they are not.
struct DoubledPenalties {
  explicit DoubledPenalties(const Objective& objective);

  /// Whether an unmatched fragment joins its nearest site, which is this far away.
  [[nodiscard]] bool joins(Position distance) const {
    return shares_sites && 2 * distance <= unassigned;
  }
  [[nodiscard]] Position fallback(Position distance) const {
    return joins(distance) ? 2 * distance : unassigned;
  }

  bool shares_sites;
  Position unassigned;
  Position unused;
};

/// The O(n log n) solver for any penalties. Input is sorted; sites are distinct and not empty.
/// It finds a partial matching in which an unmatched site pays the site penalty and an unmatched
/// fragment its fallback.
class PenalisedSweep {
 public:
  void solve(Positions fragments, Positions sites, const Objective& objective,
             std::span<SiteIndex> choice);

 private:
  LineMatching matching_;
};

}  // namespace rescaf
