#pragma once

#include <vector>

#include "assemble/pile.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// The maps, carried on at both ends as far as the molecules that hang over agree.
std::vector<Map> grow(std::vector<Pile> piles, const Run& run, const ForEach& for_each);

}  // namespace rescaf::assemble
