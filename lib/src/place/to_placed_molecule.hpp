#pragma once

#include <span>

#include "maps/placed_molecule.hpp"
#include "place/search_inputs.hpp"

namespace rescaf {

/// Converts a molecule's chains to positions on the contigs. `scale` is the run's. The result has
/// no number and no name yet.
PlacedMolecule to_placed_molecule(std::span<const PlacedChain> parts, const Query& query,
                                  const ResolvedSites& resolved_sites, double scale);

}  // namespace rescaf
