#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Joins maps whose ends lie in each other, and unrolls those that meet themselves. These are
/// proposals: the molecules judge each in the next round.
std::vector<DraftMap> join_maps(std::span<const DraftMap> maps, const RunData& run,
                                const ForEach& for_each);

/// Of a map, but of one turn if it is unrolled.
double length_of_one_turn(const DraftMap& map);

}  // namespace rescaf::assemble
