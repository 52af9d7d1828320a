#pragma once

#include <span>
#include <vector>

#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Gives each map of the guide these flaws, cuts it at those of the kind `cut`, and moves the
/// matches onto its parts.
void cut_maps(AlignedDraft& aligned_draft,
              std::span<const std::vector<SuspectRegion>> suspect_regions_by_map);

}  // namespace rescaf
