#pragma once

#include "scaffold/align/sections.hpp"

namespace rescaf {

/// Makes pieces of the contigs. A piece is `placed` for now if its alignments give it one place.
/// With `cuts`, a contig is cut at each break that it is to blame for. Otherwise its breaks are
/// only noted.
std::vector<ContigPiece> make_pieces(const AlignedDraft& aligned_draft, const GapSearch& search,
                                     std::span<const std::vector<BreakBlame>> blames, bool cuts);

}  // namespace rescaf
