#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Seeks every molecule on all maps. The lays are not yet ranked.
std::vector<Pileup> align_molecules(std::vector<DraftMap> maps, const RunData& run,
                                    const ForEach& for_each);

/// Chains each lay anew, after its map has changed.
void realign(std::span<Pileup> pileups, const RunData& run, const ForEach& for_each);

/// The median over the sites that several lays cover; 0 without any.
double usual_depth(std::span<const Pileup> pileups);

std::vector<DraftMap> maps_of(std::span<const Pileup> pileups);

}  // namespace rescaf::assemble
