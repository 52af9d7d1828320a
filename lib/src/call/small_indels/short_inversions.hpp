#pragma once

#include <optional>
#include <span>

#include "call/evidence/aligned_molecules.hpp"
#include "call/junction.hpp"

namespace rescaf::call {

/// Molecules are often threaded through a short inversion by chance pairs, with what look like
/// small indels. This gives the junction over such an inversion, if the indel lies in one.
std::optional<ConsensusJunction> inversion_around(const Junction& indel,
                                                  std::span<const AlignedMolecule> molecules,
                                                  const Genome& genome);

}  // namespace rescaf::call
