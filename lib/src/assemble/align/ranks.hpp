#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// Ranks each molecule's alignments among these pileups. Returns, for each molecule, the fraction
/// of its labels that any alignment covers.
std::vector<float> rank_alignments(std::span<Pileup> pileups, std::size_t molecules);

/// Drops short alignments of molecules that fit better elsewhere. Two regions that are similar by
/// chance give such an alignment to all of their molecules, and a true repeat that short is spanned
/// anyway.
void drop_chance_alignments(Pileup& pileup);

}  // namespace rescaf::assemble
