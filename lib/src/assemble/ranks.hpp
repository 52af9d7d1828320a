#pragma once

#include <vector>

#include "assemble/pile.hpp"

namespace rescaf::assemble {

/// Ranks each molecule's lays among these piles, and returns the share of its labels in any.
std::vector<float> rank_lays(std::span<Pile> piles, std::size_t molecules);

}  // namespace rescaf::assemble
