#pragma once

#include <vector>

#include "assemble/pile.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Joins maps whose ends lie in each other, and unrolls those that meet themselves. These are
/// proposals: the molecules judge each in the next round.
std::vector<Map> join(std::span<const Map> maps, const Run& run, const ForEach& for_each);

/// Of a map, but of one turn if it is unrolled.
double plain_length(const Map& map);

}  // namespace rescaf::assemble
