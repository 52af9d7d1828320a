#pragma once

#include <span>

#include "scaffold/guide.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// Joins the placed pieces that are neighbours on a map. A piece on several maps joins those.
std::vector<Scaffold> join_pieces(std::span<const Piece> pieces, const Guide& guide);

}  // namespace rescaf
