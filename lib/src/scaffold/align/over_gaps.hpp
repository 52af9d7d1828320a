#pragma once

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// The outer blocks of a scaffold may be too short to be placed alone, and its gaps of any size.
/// Looks for each near the last that is known, and adds what it finds to the outermost match.
void extend_over_gaps(AlignedDraft& aligned_draft, const GapSearch& search);

}  // namespace rescaf
