#pragma once

#include <span>

#include "scaffold/layout.hpp"

namespace rescaf {

/// A footprint of a placed piece.
struct Laid {
  Footprint footprint;
  std::size_t piece = 0;
  std::size_t number = 0;  ///< Among the piece's footprints.
};

/// For each map, the footprints on it by ascending end.
std::vector<std::vector<Laid>> by_map(std::span<const Piece> pieces, std::size_t maps);

/// Keeps the placed pieces with the most evidence in all that leave each other room, and marks the
/// rest `overlapped`.
void arrange(std::span<Piece> pieces, std::size_t maps);

}  // namespace rescaf
