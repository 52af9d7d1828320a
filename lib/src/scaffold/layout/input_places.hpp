#pragma once

#include "scaffold/guide/guide_maps.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// Lists the cuts of the maps, and notes each at the part that lies nearest to it.
void list_map_cuts(Layout& layout, const GuideMaps& guide);

/// Converts the parts' places from the guide maps to the input maps. A part across a merge point
/// becomes two.
void move_onto_input(Layout& layout, const GuideMaps& guide);

}  // namespace rescaf
