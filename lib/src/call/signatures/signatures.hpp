#pragma once

#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/junction.hpp"

namespace rescaf::call {

/// A leap of one molecule, between two of its labels. It runs as a Junction does.
struct SvSignature {
  Junction junction;
  const AlignedMolecule* molecule;
  std::uint32_t from_label;
  std::uint32_t to_label;
  int mapq;  ///< The lower of its two sides'.
};

/// Adds the leaps between the stretches in which a molecule plainly follows the reference.
void add_signatures(const AlignedMolecule& molecule, const Genome& genome,
                    std::vector<SvSignature>& out);

}  // namespace rescaf::call
