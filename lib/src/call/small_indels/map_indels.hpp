#pragma once

#include <span>
#include <vector>

#include "call/small_indels/small_indels.hpp"

namespace rescaf::call {

/// The intervals of a tile whose length on a consensus map differs from the reference's. Each map
/// is tested alone, because it is already the mean of many molecules and may be of one haplotype.
std::vector<SmallIndel> small_indels_of_maps(std::span<const AlignedMolecule> maps, GenomeTile tile,
                                             const Genome& genome);

}  // namespace rescaf::call
