#pragma once

#include <optional>
#include <utility>

#include "call/variant.hpp"

namespace rescaf::call {

/// Where a junction leaves the reference, and where it returns.
std::pair<BreakpointInterval, BreakpointInterval> breakpoint_intervals(
    const ConsensusJunction& consensus, const Genome& genome);

/// The way into a junction from its start, and from its end.
Breakpoint left_breakpoint(const ConsensusJunction& consensus, const Genome& genome);
Breakpoint right_breakpoint(const ConsensusJunction& consensus, const Genome& genome);

/// The same door, from so much further back.
Breakpoint from_earlier(const Breakpoint& breakpoint, double distance, const Genome& genome);

Variant as_breakend(ConsensusJunction consensus, const Genome& genome);
Variant as_indel(ConsensusJunction consensus, const Genome& genome);

/// Of a straight junction within a contig; nothing if it changes too little.
std::optional<Variant> classify_same_strand(ConsensusJunction consensus, const Genome& genome);

}  // namespace rescaf::call
