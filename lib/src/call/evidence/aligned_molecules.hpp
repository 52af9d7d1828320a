#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "maps/alignment.hpp"
#include "maps/placed_molecule.hpp"

namespace rescaf::call {

/// Puts a molecule's usable parts on the axis, and removes its stretch. The result has no parts if
/// none is usable.
AlignedMolecule to_aligned_molecule(PlacedMolecule placed, const Genome& genome);

/// Copies of the molecule on each turn of its circular contigs, so that a variant at the origin has
/// molecules on both sides. On linear contigs it returns only the molecule.
std::vector<AlignedMolecule> on_each_turn(const AlignedMolecule& molecule, const Genome& genome);

}  // namespace rescaf::call
