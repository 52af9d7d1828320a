#pragma once

#include <vector>

#include "assemble/merge/end_overlaps.hpp"

// Removes redundancy, so that no region of the genome is in the assembly twice.
namespace rescaf::assemble {

/// For each map, whether other maps contain all of it.
std::vector<bool> contained_maps(std::span<const DraftMap> maps,
                                 std::span<const EndOverlaps> overlaps);

/// What to do with maps that are the other haplotype's allele at a variant. They are kept while the
/// maps grow, or their molecules would start them again.
enum class Alleles : std::uint8_t { kept, dropped };

/// Drops contained maps, and trims each end that another map has too, unless there are enough
/// molecules for two copies.
std::vector<Pileup> without_redundancy(std::vector<Pileup> pileups, Alleles alleles,
                                       const RunData& run, const ForEach& for_each);

}  // namespace rescaf::assemble
