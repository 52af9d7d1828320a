#pragma once

#include <span>

#include "report/figures/region_figure.hpp"
#include "report/variants/evidence.hpp"

namespace rescaf {

/// At each break, the reference's sites over the molecules without the allele, and the allele's
/// over those with it.
RegionFigure call_figure(const ReportedCall& call, std::span<const BreakView> views,
                         const CallSet& set);

}  // namespace rescaf
