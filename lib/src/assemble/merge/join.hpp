#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Joins maps whose ends overlap, and unrolls a map that overlaps itself. These are only proposals:
/// the molecules test each of them in the next round.
std::vector<DraftMap> join_maps(std::span<const DraftMap> maps, const RunData& run,
                                const ForEach& for_each);

/// A map's length, or that of one turn if it is an unrolled circle.
double length_of_one_turn(const DraftMap& map);

}  // namespace rescaf::assemble
