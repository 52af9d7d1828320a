#pragma once

#include <span>
#include <vector>

#include "place/placement_engine.hpp"
#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

ContigAlignment as_alignment(const Chain& chain, double confidence, const Query& query,
                             const PlacementEngine& engine);

/// Every place of some consecutive marks that is no mere chance, also where there are several.
std::vector<ContigAlignment> all_places(std::span<const double> resolved_sites,
                                        const PlacementEngine& engine, Seeding seeding);

}  // namespace rescaf
