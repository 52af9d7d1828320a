#pragma once

#include <string>

#include "report/entry.hpp"
#include "report/scaffolds/layout_rows.hpp"

namespace rescaf {

/// The contigs along each map, from the longest map down, as far as there is room.
std::string map_figure(const LayoutRows& layout, std::size_t most_bytes);

/// The same for a stretch of one map.
RegionFigure region_figure(const LayoutRows& layout, const Region& region, const Request& request);

}  // namespace rescaf
