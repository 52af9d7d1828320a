#pragma once

#include <span>

#include "scaffold/align/align_contigs.hpp"
#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// What hangs over a map's end should go on at another map's end. If it fits between two contigs
/// within a map instead, that map may be chimeric there, and gets a fork.
void flag_misplaced_overhangs(std::span<const ContigPiece> pieces, AlignedDraft& aligned_draft,
                              const GapSearch& search, const ForEach& for_each);

}  // namespace rescaf
