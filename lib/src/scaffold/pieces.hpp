#pragma once

#include "scaffold/gap_search.hpp"
#include "scaffold/match.hpp"

namespace rescaf {

/// The contigs as pieces, each `placed` for now if its matches give it one place. With `cuts`, a
/// contig is cut at each break; otherwise its breaks are only noted.
std::vector<Piece> make_pieces(const Matching& matching, const GapSearch& search, bool cuts);

}  // namespace rescaf
