#pragma once

#include "optical/learn.hpp"
#include "scaffold/guide.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// Tries the pieces that have `no_fit` in the gaps between the others, again while the gaps shrink,
/// and gives each that stays out its reason.
void fill_gaps(std::span<Piece> pieces, std::span<const ReferenceMap> contigs, const Guide& guide,
               double least_confidence, const ForEach& for_each);

}  // namespace rescaf
