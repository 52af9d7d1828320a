#pragma once

#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Classifies the junctions that change the strand. Two of them make an inversion or an inverted
/// duplication. One alone is a breakend, and may also propose an inversion.
std::vector<Variant> classify_strand_switches(std::span<const ConsensusJunction> junctions,
                                              const Genome& genome);

/// A short inversion can look like two indels, the second cancelling the first. This proposes the
/// inversion for each such pair.
std::vector<Variant> inversions_between(std::span<const Variant> variants, const Genome& genome);

}  // namespace rescaf::call
