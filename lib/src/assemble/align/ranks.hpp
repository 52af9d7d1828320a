#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// Ranks each molecule's lays among these piles, and returns the share of its labels in any.
std::vector<float> rank_alignments(std::span<Pileup> pileups, std::size_t molecules);

/// Drops the short lays of molecules that belong elsewhere. Chance gives such a likeness to all
/// molecules of a place at once, and a repeat so short is spanned anyway.
void drop_chance_alignments(Pileup& pileup);

}  // namespace rescaf::assemble
