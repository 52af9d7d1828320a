#pragma once

#include <vector>

#include "assemble/pile.hpp"

namespace rescaf::assemble {

/// Ranks each molecule's lays among these piles, and returns the share of its labels in any.
std::vector<float> rank_lays(std::span<Pile> piles, std::size_t molecules);

/// Drops the short lays of molecules that belong elsewhere. Chance gives such a likeness to all
/// molecules of a place at once, and a repeat so short is spanned anyway.
void drop_likenesses(Pile& pile);

}  // namespace rescaf::assemble
