#pragma once

#include <optional>
#include <vector>

#include "assemble/matches.hpp"

namespace rescaf::assemble {

/// What is left of each map.
using Remains = std::vector<std::optional<SiteRange>>;

/// Nothing of a map that others hold from end to end.
Remains without_held(std::span<const Map> maps, std::span<const EndMatches> matches);

/// Nor of the other haplotype's way round a variant. And a map loses the ends that another has,
/// unless there are molecules enough for two copies. `maps` are those of the piles.
Remains without_doubles(std::span<const Pile> piles, std::span<const Map> maps,
                        std::span<const EndMatches> matches, double usual_depth);

}  // namespace rescaf::assemble
