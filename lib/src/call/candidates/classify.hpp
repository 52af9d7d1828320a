#pragma once

#include <optional>
#include <utility>

#include "call/variant.hpp"

// Turns a junction into a typed variant, and builds the allele's map at each of its breakpoints.
namespace rescaf::call {

/// The confidence intervals of where a junction leaves the reference and where it returns.
std::pair<BreakpointInterval, BreakpointInterval> breakpoint_intervals(
    const ConsensusJunction& consensus, const Genome& genome);

/// The breakpoint at which a molecule enters the junction from its start, and the one from its end.
Breakpoint left_breakpoint(const ConsensusJunction& consensus, const Genome& genome);
Breakpoint right_breakpoint(const ConsensusJunction& consensus, const Genome& genome);

/// The same breakpoint, anchored `distance` bp further back.
Breakpoint from_earlier(const Breakpoint& breakpoint, double distance, const Genome& genome);

Variant as_breakend(ConsensusJunction consensus, const Genome& genome);
Variant as_indel(ConsensusJunction consensus, const Genome& genome);

/// Classifies a junction that keeps the strand as a deletion, an insertion, a duplication, a short
/// inversion or a breakend.
Variant classify_same_strand(ConsensusJunction consensus, const Genome& genome);

}  // namespace rescaf::call
