#pragma once

#include <optional>
#include <span>

#include "call/variant.hpp"
#include "maps/alignment.hpp"

namespace rescaf::call {

/// Where a breakpoint lies on a molecule, at the part that gave this score.
std::optional<DirectedPosition> scored_breakpoint(const AlignedMolecule& molecule,
                                                  const AlleleScore& allele_score,
                                                  const Breakpoint& breakpoint);

/// Gives the variant the molecule that shows one of its breakpoints best: it is aligned on both
/// sides, and has labels where the allele has the junction's two sites.
void choose_example(Variant& variant, std::size_t breakpoint,
                    std::span<const AlignedMolecule> molecules);

}  // namespace rescaf::call
