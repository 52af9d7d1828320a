#pragma once

#include <vector>

#include "assemble/matches.hpp"

// So that no stretch of the genome stands twice.
namespace rescaf::assemble {

/// For each map, whether others hold it from end to end.
std::vector<bool> held_maps(std::span<const Map> maps, std::span<const EndMatches> matches);

/// Alleles are the other haplotype's ways round a variant. While the maps grow they stay, or their
/// molecules would seed them again.
enum class Alleles : std::uint8_t { kept, dropped };

/// Without the maps that others hold, and without the ends that another map has, unless there are
/// molecules enough for two copies.
std::vector<Pile> without_doubles(std::vector<Pile> piles, Alleles alleles, const Run& run,
                                  const ForEach& for_each);

}  // namespace rescaf::assemble
