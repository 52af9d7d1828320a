#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Starts new maps from the longest molecules that lie on no map and do not overlap each other.
/// `shares` has the aligned fraction of each molecule. It updates `is_tried`.
std::vector<DraftMap> new_start_maps(const RunData& run, std::span<const float> shares,
                                     std::vector<bool>& is_tried, const ForEach& for_each);

}  // namespace rescaf::assemble
