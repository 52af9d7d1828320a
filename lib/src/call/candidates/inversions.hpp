#pragma once

#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Of all junctions that change the direction. Two make an inversion or an inverted duplication.
/// One alone is a breakend, and may also propose an inversion.
std::vector<Variant> classify_strand_switches(std::span<const ConsensusJunction> junctions,
                                              const Genome& genome);

/// The inversions that would look like two of these indels, the second undoing the first.
std::vector<Variant> inversions_between(std::span<const Variant> variants, const Genome& genome);

}  // namespace rescaf::call
