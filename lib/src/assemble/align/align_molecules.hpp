#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Aligns every molecule to all maps. The alignments are not yet ranked.
std::vector<Pileup> align_molecules(std::vector<DraftMap> maps, const RunData& run,
                                    const ForEach& for_each);

/// Computes each alignment again along its old pairs, after its map has changed.
void realign(std::span<Pileup> pileups, const RunData& run, const ForEach& for_each);

/// The median depth of the sites that more than one alignment covers, or 0 if there are none.
double usual_depth(std::span<const Pileup> pileups);

std::vector<DraftMap> maps_of(std::span<const Pileup> pileups);

}  // namespace rescaf::assemble
