#pragma once

#include <span>

#include "scaffold/gap_search.hpp"
#include "scaffold/match.hpp"

namespace rescaf {

/// What hangs over a map's end should go on at another map's end. If it fits between two contigs
/// within a map instead, that map may be chimeric there, and gets a fork.
void mark_stray_overhangs(std::span<const Piece> pieces, Matching& matching,
                          const GapSearch& search, const ForEach& for_each);

}  // namespace rescaf
