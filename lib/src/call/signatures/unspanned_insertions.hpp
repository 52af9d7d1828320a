#pragma once

#include <deque>
#include <span>
#include <vector>

#include "call/signatures/signatures.hpp"

namespace rescaf::call {

/// No molecule spans a very long insertion, but molecules reach into it from both sides. Where the
/// unaligned ends of two such molecules overlap, this merges them and adds their signature. The
/// signatures point into `merged`.
void add_unspanned_insertions(std::span<const AlignedMolecule> molecules, const Genome& genome,
                              double depth, std::deque<AlignedMolecule>& merged,
                              std::vector<SvSignature>& out);

}  // namespace rescaf::call
