#pragma once

#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// A somatic indel within a few sites of an inherited one gives no clear signature, because its
/// molecules have both. But they have a length of their own between the flanks. This looks for such
/// a rare length beside each common indel of a tumour, and returns a candidate for each. If one of
/// the `calls` has that length already, it only gets its `own_part`.
std::vector<Variant> rare_lengths_beside(std::span<Variant> calls, const TiledMolecules& molecules,
                                         const Genome& genome, const ForEach& for_each);

}  // namespace rescaf::call
