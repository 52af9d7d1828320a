#pragma once

#include <vector>

#include "call/junction.hpp"
#include "call/tied_molecule.hpp"

namespace rescaf::call {

/// A leap of one molecule, between two of its labels. It runs as a Junction does.
struct Sighting {
  Leap leap;
  const TiedMolecule* molecule;
  std::uint32_t from_label;
  std::uint32_t to_label;
  int mapq;  ///< The lower of its two sides'.
};

/// Adds the leaps between the stretches in which a molecule plainly follows the reference.
void add_sightings(const TiedMolecule& molecule, const Genome& genome, std::vector<Sighting>& out);

}  // namespace rescaf::call
