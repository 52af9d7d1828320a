#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// The longest molecules that lie on no map and not on each other, as maps. `shares` are of each
/// molecule's labels on the maps. It marks those that it has tried.
std::vector<DraftMap> new_start_maps(const RunData& run, std::span<const float> shares,
                                     std::vector<bool>& is_tried, const ForEach& for_each);

}  // namespace rescaf::assemble
