#pragma once

#include "scaffold/gap_search.hpp"
#include "scaffold/match.hpp"

namespace rescaf {

/// Tries the pieces that have `no_fit` in the gaps between the others, again while the gaps shrink,
/// and gives each that stays out its reason.
void fill_gaps(std::span<Piece> pieces, const Matching& matching, const GapSearch& search,
               double least_confidence, const ForEach& for_each);

}  // namespace rescaf
