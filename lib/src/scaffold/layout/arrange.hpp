#pragma once

#include <span>

#include "scaffold/guide/guide_maps.hpp"
#include "scaffold/layout/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

/// A footprint of a placed piece.
struct PlacedInterval {
  MapInterval map_interval;
  std::size_t piece = 0;
  std::size_t number = 0;  ///< Among the piece's footprints.
};

/// For each map, the footprints on it by ascending end.
std::vector<std::vector<PlacedInterval>> by_map(std::span<const ContigPiece> pieces,
                                                std::size_t maps);

/// Keeps the placed pieces that cover the most of the maps and the least of it twice, and marks the
/// rest `overlapped`.
void arrange(std::span<ContigPiece> pieces, const GuideMaps& guide);

/// Whether neighbours lie so close that they bear each other out.
inline bool is_narrow(double gap) {
  return gap > -params::max_overlap && gap < params::widest_untrusted_gap;
}

}  // namespace rescaf
