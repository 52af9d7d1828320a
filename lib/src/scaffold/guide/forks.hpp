#pragma once

#include <span>
#include <vector>

#include "scaffold/guide/shared_stretches.hpp"

// A fork is where two maps agree up to a place, and then both go on differently. A repeat has one
// at each end, and a chimeric map only one.
namespace rescaf {

/// Cuts each map from which others fork off in both directions at one place. False if there is
/// none.
bool cut_contradicted_maps(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches);

/// Where two maps share more than any repeat and then fork, the shorter loses its copy. So does a
/// circle whose ends overlap. False if there is neither.
bool cut_out_copies(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches);

/// Flags, on both maps, the forks that may not be the ends of repeats.
void flag_forks(std::span<GuideMap> maps, std::span<const SharedStretch> stretches);

}  // namespace rescaf
