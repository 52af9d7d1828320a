#pragma once

#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

/// Consecutive pairs of one part that lie on one diagonal.
struct CollinearBlock {
  const AlignedPart* part;
  AlignedPair first;
  AlignedPair last;
  double score;
};

/// The blocks of a molecule that clearly follow the reference, in the order of its labels.
std::vector<CollinearBlock> collinear_blocks(const AlignedMolecule& molecule, const Genome& genome);

}  // namespace rescaf::call
