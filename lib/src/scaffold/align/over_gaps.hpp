#pragma once

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// A contig may itself be a scaffold, whose outer blocks are too short to be placed alone and whose
/// gaps have any size. This looks for each such block near the outermost alignment, and adds it to
/// that.
void extend_over_gaps(AlignedDraft& aligned_draft, const GapSearch& search);

}  // namespace rescaf
