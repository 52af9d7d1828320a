#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "report/figures/svg.hpp"
#include "rescaf/jobs/report.hpp"

namespace rescaf {

inline constexpr int region_width = 900;

/// A whole contig is shown as far as there is something to see.
inline Scale region_scale(const Region& region, Position last_seen) {
  const Position end = region.end == max_position ? last_seen : region.end;
  return {static_cast<double>(region.start), static_cast<double>(std::max(end, region.start + 1)),
          85, region_width - 40};
}

struct RegionFigure {
  std::string svg;
  int height = 0;
};

/// A figure that only says why there is nothing to draw.
RegionFigure notice_figure(std::string_view sample, std::string_view text);

/// One below the other.
RegionFigure stacked(std::span<const RegionFigure> figures, std::string_view description);

}  // namespace rescaf
