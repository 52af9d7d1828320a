#pragma once

#include "report/entry.hpp"
#include "report/mapping/sample.hpp"

namespace rescaf {

/// The assignment itself: fragments on one line, sites on another, and an edge for each pair.
/// Throws Error if it would take too many bytes.
RegionFigure region_figure(const MappingSample& sample, const Region& region,
                           const Request& request);

}  // namespace rescaf
