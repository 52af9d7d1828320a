#pragma once

#include <optional>
#include <span>

#include "call/junction.hpp"
#include "call/tied_molecule.hpp"

namespace rescaf::call {

/// Molecules are often threaded through a short inversion by chance pairs, with what look like
/// small indels. This gives the junction over such an inversion, if the indel lies in one.
std::optional<Junction> inversion_round(const Leap& indel, std::span<const TiedMolecule> molecules,
                                        const Genome& genome);

}  // namespace rescaf::call
