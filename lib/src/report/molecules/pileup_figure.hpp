#pragma once

#include "report/entry.hpp"
#include "report/molecules/pileup.hpp"

namespace rescaf {

/// The molecules in rows under the sites, as many as there is room for. Throws Error if the sites
/// are too many to tell apart.
RegionFigure pileup_figure(const RegionPileup& pileup, const Region& region,
                           const Request& request);

}  // namespace rescaf
