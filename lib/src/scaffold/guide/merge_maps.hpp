#pragma once

#include <span>
#include <vector>

#include "scaffold/guide/shared_stretches.hpp"

namespace rescaf {

/// Drops each map that lies within another, and makes one of those whose ends overlap. False if
/// there are none of either.
bool merge_maps(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches,
                std::span<const MapPlace> refuted);

}  // namespace rescaf
