#pragma once

#include <optional>

#include "call/tied_molecule.hpp"

namespace rescaf::call {

/// The log-likelihood ratio of two neighbouring ties against random labels, if there is no indel.
double score_of_step(const TiedMolecule& molecule, Tie from, Tie to, const Genome& genome);

/// How well a molecule follows the reference away from a change, as a log-likelihood ratio against
/// random labels. `on_molecule` lies at `on_axis`. Nothing if it has too few labels there to tell.
std::optional<double> flank_score(const TiedMolecule& molecule, Heading on_molecule,
                                  Heading on_axis, const Genome& genome);

}  // namespace rescaf::call
