#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "place/search_inputs.hpp"

namespace rescaf::call {

/// It has no parts if none is of use. `scale` is the run's.
AlignedMolecule to_aligned_molecule(std::span<const PlacedChain> parts, const Query& query,
                                    const ResolvedSites& resolved_sites, double scale);

/// The molecule as it lies on each turn of its circles that comes near the middle one. On no
/// circle, that is the molecule alone.
std::vector<AlignedMolecule> on_each_turn(const AlignedMolecule& molecule, const Genome& genome);

}  // namespace rescaf::call
