#pragma once

#include <span>

#include "scaffold/guide/guide_maps.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// Joins the placed pieces that are neighbours on a map. A piece on several maps joins those.
std::vector<Scaffold> join_pieces(std::span<const ContigPiece> pieces, const GuideMaps& guide);

}  // namespace rescaf
