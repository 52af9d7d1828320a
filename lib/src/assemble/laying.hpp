#pragma once

#include <vector>

#include "assemble/pile.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Seeks every molecule on all maps. The lays are not yet ranked.
std::vector<Pile> lay_molecules(std::vector<Map> maps, const Run& run, const ForEach& for_each);

/// Chains each lay anew, after its map has changed.
void lay_again(std::span<Pile> piles, const Run& run, const ForEach& for_each);

/// The median over the sites that several lays cover; 0 without any.
double usual_depth(std::span<const Pile> piles);

std::vector<Map> maps_of(std::span<const Pile> piles);

}  // namespace rescaf::assemble
