#pragma once

#include <vector>

#include "assemble/merge/end_overlaps.hpp"

// So that no stretch of the genome stands twice.
namespace rescaf::assemble {

/// For each map, whether others hold it from end to end.
std::vector<bool> contained_maps(std::span<const DraftMap> maps,
                                 std::span<const EndOverlaps> overlaps);

/// Alleles are the other haplotype's ways round a variant. While the maps grow they stay, or their
/// molecules would seed them again.
enum class Alleles : std::uint8_t { kept, dropped };

/// Without the maps that others hold, and without the ends that another map has, unless there are
/// molecules enough for two copies.
std::vector<Pileup> without_redundancy(std::vector<Pileup> pileups, Alleles alleles,
                                       const RunData& run, const ForEach& for_each);

}  // namespace rescaf::assemble
