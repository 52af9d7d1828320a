#pragma once

#include <vector>

#include "assemble/pile.hpp"

namespace rescaf::assemble {

/// The pieces of a map that its molecules hold together, without the ends that they deny.
std::vector<Pile> sound_pieces(Pile pile, const Run& run);

}  // namespace rescaf::assemble
