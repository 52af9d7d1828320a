#pragma once

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// Tries each piece whose status is `no_fit` in the gaps between the placed ones, and repeats that
/// while the gaps shrink. Each piece that stays out gets its reason.
void fill_gaps(std::span<ContigPiece> pieces, const AlignedDraft& aligned_draft,
               const GapSearch& search, double min_confidence, const ForEach& for_each);

}  // namespace rescaf
