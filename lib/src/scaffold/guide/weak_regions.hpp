#pragma once

#include <span>

#include "scaffold/draft.hpp"
#include "scaffold/guide/guide_map.hpp"

namespace rescaf {

/// Flags the labels that few molecules cover or span. The maps must still be those of the input.
void flag_weak_regions(std::span<GuideMap> maps, std::span<const MapSupport> support);

}  // namespace rescaf
