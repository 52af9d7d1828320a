#pragma once

#include "scaffold/align/sections.hpp"

namespace rescaf {

/// The contigs as pieces, each `placed` for now if its matches give it one place. With `cuts`, a
/// contig is cut at each break that it is to blame for; otherwise its breaks are only noted.
std::vector<ContigPiece> make_pieces(const AlignedDraft& aligned_draft, const GapSearch& search,
                                     std::span<const std::vector<BreakBlame>> blames, bool cuts);

}  // namespace rescaf
