#pragma once

#include <span>
#include <vector>

#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Adds these suspect regions to the guide maps, cuts the maps at those whose cause is `cut`, and
/// moves the alignments onto the parts.
void cut_maps(AlignedDraft& aligned_draft,
              std::span<const std::vector<SuspectRegion>> suspect_regions_by_map);

}  // namespace rescaf
