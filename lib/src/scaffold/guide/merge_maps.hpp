#pragma once

#include <span>
#include <vector>

#include "scaffold/guide/shared_stretches.hpp"

namespace rescaf {

/// Drops each map that lies within another, and merges maps whose ends overlap, except at a
/// `refuted` point. Returns whether anything changed.
bool merge_maps(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches,
                std::span<const MapPlace> refuted);

}  // namespace rescaf
