#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "assign/site_axis.hpp"
#include "assign/sweeps/penalised_sweep.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

/// The solver for a circle, for any penalties. Fragments are sorted and within the first turn, and
/// neither side is empty.
///
/// With the net number of pairs across the origin fixed, the circle is a line with that many extra
/// points at both ends, which must be matched. The least cost is convex in that number.
class CircularSweep {
 public:
  void solve(Positions fragments, const SiteAxis& axis, const Objective& objective,
             std::span<SiteIndex> choice);

 private:
  /// Leaves the matched points in the two lists. Positive crossings lead over the end to a site.
  Cost match(Positions fragments, const SiteAxis& axis, const DoubledPenalties& penalties,
             std::int64_t crossings);
  std::int64_t best_crossings(Positions fragments, const SiteAxis& axis,
                              const DoubledPenalties& penalties);

  LineMatching matching_;
  Buffer<Position> fallbacks_;
  Buffer<std::uint32_t> matched_fragments_;
  Buffer<std::uint32_t> matched_sites_;
};

}  // namespace rescaf
