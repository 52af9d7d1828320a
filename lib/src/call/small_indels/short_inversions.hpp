#pragma once

#include <optional>
#include <span>

#include "call/evidence/aligned_molecules.hpp"
#include "call/junction.hpp"

namespace rescaf::call {

/// Molecules are often aligned straight through a short inversion by chance pairs, with what look
/// like small indels. If this indel lies in such an inversion, this returns the junction over it.
std::optional<ConsensusJunction> inversion_around(const Junction& indel,
                                                  std::span<const AlignedMolecule> molecules,
                                                  const Genome& genome);

}  // namespace rescaf::call
