#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "place/search_inputs.hpp"

namespace rescaf::call {

/// Converts a molecule's chains to positions, and removes its stretch. `scale` is the run's. The
/// result has no parts if none is usable.
AlignedMolecule to_aligned_molecule(std::span<const PlacedChain> parts, const Query& query,
                                    const ResolvedSites& resolved_sites, double scale);

/// Copies of the molecule on each turn of its circular contigs, so that a variant at the origin has
/// molecules on both sides. On linear contigs it returns only the molecule.
std::vector<AlignedMolecule> on_each_turn(const AlignedMolecule& molecule, const Genome& genome);

}  // namespace rescaf::call
