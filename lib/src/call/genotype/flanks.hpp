#pragma once

#include <optional>
#include <span>

#include "call/evidence/aligned_molecules.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// The log-likelihood ratio of the step between two neighbouring pairs, without an indel, against
/// random labels.
double score_of_step(const AlignedMolecule& molecule, AlignedPair from, AlignedPair to,
                     const Genome& genome);

/// How well a molecule follows the reference away from a variant, as a log-likelihood ratio against
/// random labels. Its position `on_molecule` lies at `on_axis`. Returns nothing if it has too few
/// labels there.
std::optional<double> flank_score(const AlignedMolecule& molecule, DirectedPosition on_molecule,
                                  DirectedPosition on_axis, const Genome& genome);

/// The score of the variant's weaker flank, which limits its log odds. Beyond a large rearrangement
/// a few labels may fit the reference by chance, and then do so in every molecule. So a flank
/// counts once, however many molecules show it. It is infinite if both flanks are conclusive.
double weaker_flank(std::span<const AlleleScore> allele_scores);

}  // namespace rescaf::call
