#pragma once

#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/junction.hpp"

namespace rescaf::call {

/// The sign of a structural variant in one molecule: a junction between two of its labels. It has
/// the orientation of a `ConsensusJunction`.
struct SvSignature {
  Junction junction;
  const AlignedMolecule* molecule;
  std::uint32_t from_label;
  std::uint32_t to_label;
  int mapq;  ///< The lower mapq of its two sides.
};

/// Splits a molecule's alignment into blocks that clearly follow the reference, and adds the
/// junctions between them.
void add_signatures(const AlignedMolecule& molecule, const Genome& genome,
                    std::vector<SvSignature>& out);

}  // namespace rescaf::call
