#pragma once

#include "report/entry.hpp"
#include "report/molecules/pile.hpp"

namespace rescaf {

/// The molecules in rows under the sites, as many as there is room for. Throws Error if the sites
/// are too many to tell apart.
RegionFigure pile_figure(const Pile& pile, const Region& region, const Request& request);

}  // namespace rescaf
