#pragma once

#include <span>
#include <vector>

#include "call/depth/mappability.hpp"

namespace rescaf::call {

/// A normal sample's depth in each bin of each contig, over the depth that its ploidy predicts. It
/// is negative where the sample does not tell.
using RelativeDepth = std::vector<std::vector<float>>;

RelativeDepth relative_depth(const Coverage& coverage, const PloidyMap& ploidies);

/// Removes the bias that the normal samples share, and masks the bins where they disagree or are
/// far from their ploidy.
void correct_by_panel(Coverage& coverage, std::span<const RelativeDepth* const> panel);

}  // namespace rescaf::call
