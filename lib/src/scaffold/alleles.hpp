#pragma once

#include <span>

#include "scaffold/match.hpp"

namespace rescaf {

/// Whether the guide may differ from a sound contig: the input's maps hold both haplotypes, or the
/// contigs show indels against them.
bool shows_two_haplotypes(const Matching& matching, std::span<const ReferenceMap> input_maps);

}  // namespace rescaf
