#pragma once

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// Tries the pieces that have `no_fit` in the gaps between the others, again while the gaps shrink,
/// and gives each that stays out its reason.
void fill_gaps(std::span<ContigPiece> pieces, const AlignedDraft& aligned_draft,
               const GapSearch& search, double least_confidence, const ForEach& for_each);

}  // namespace rescaf
