#pragma once

#include <functional>
#include <span>

#include "call/evidence/genome_tile.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

using BreakpointVisitor =
    std::function<void(Variant&, std::size_t breakpoint, std::span<const AlignedMolecule>)>;

/// Visits each breakpoint with the molecules around it. Variants are grouped by the tile of their
/// first breakpoint, and a breakpoint far outside that tile fetches its own molecules.
void visit_breakpoints(std::span<Variant> variants, const TiledMolecules& evidence,
                       const ForEach& for_each, const BreakpointVisitor& visit);

}  // namespace rescaf::call
