#pragma once

#include <vector>

#include "call/depth/binned_depth.hpp"

namespace rescaf::call {

/// DNA breaks where both strands are nicked close together. The short pieces are lost, so the depth
/// falls there though no copy is missing. Such a site shows as many molecules that end at one
/// place, while those at a deletion go on beyond it.
///
/// Returns, for each bin of the contig, whether it lies within `reach` bp of a fragile site or
/// in a dip between two close ones.
std::vector<bool> fragile_bins(const BinnedDepth& depth, std::size_t contig, double reach);

}  // namespace rescaf::call
