#pragma once

#include <span>
#include <vector>

#include "place/placement_engine.hpp"
#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

ContigAlignment as_alignment(const Chain& chain, double confidence, const Query& query,
                             const PlacementEngine& engine);

/// Every place of some consecutive resolved sites that is better than chance, including all copies.
std::vector<ContigAlignment> all_places(std::span<const double> resolved_sites,
                                        const PlacementEngine& engine, Seeding seeding);

}  // namespace rescaf
