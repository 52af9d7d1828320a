#pragma once

#include <span>

#include "scaffold/guide/guide_maps.hpp"
#include "scaffold/layout/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

/// A map interval of a placed piece.
struct PlacedInterval {
  MapInterval map_interval;
  std::size_t piece = 0;
  std::size_t number = 0;  ///< Its index among the piece's intervals.
};

/// For each map, the intervals on it in the order of their ends.
std::vector<std::vector<PlacedInterval>> by_map(std::span<const ContigPiece> pieces,
                                                std::size_t maps);

/// Keeps the placed pieces that cover most of the maps and least of them twice. The others get the
/// status `overlapped`.
void arrange(std::span<ContigPiece> pieces, const GuideMaps& guide);

/// Whether neighbours lie so close that they confirm each other's places.
inline bool is_narrow(double gap) {
  return gap > -params::max_overlap && gap < params::widest_untrusted_gap;
}

}  // namespace rescaf
