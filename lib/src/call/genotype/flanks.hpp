#pragma once

#include <optional>
#include <span>

#include "call/evidence/aligned_molecules.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// The log-likelihood ratio of two neighbouring ties against random labels, if there is no indel.
double score_of_step(const AlignedMolecule& molecule, AlignedPair from, AlignedPair to,
                     const Genome& genome);

/// How well a molecule follows the reference away from a change, as a log-likelihood ratio against
/// random labels. `on_molecule` lies at `on_axis`. Nothing if it has too few labels there to tell.
std::optional<double> flank_score(const AlignedMolecule& molecule, DirectedPosition on_molecule,
                                  DirectedPosition on_axis, const Genome& genome);

/// Where a sample leaves the reference for good, a few labels may still fit by chance, and then do
/// so in all its molecules. So the weaker flank counts once, however many have it. Infinite if both
/// are plain.
double weaker_flank(std::span<const AlleleScore> allele_scores);

}  // namespace rescaf::call
