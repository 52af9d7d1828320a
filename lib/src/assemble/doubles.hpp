#pragma once

#include <optional>
#include <vector>

#include "assemble/matches.hpp"

namespace rescaf::assemble {

/// What is left of each map when no stretch of the genome stands twice: nothing of a map that others
/// hold, or that is the other haplotype's way round a variant. With `depths`, it also loses the ends
/// that another map has, unless there are molecules enough for two copies.
std::vector<std::optional<SiteRange>> without_doubles(std::span<const Map> maps,
                                                      std::span<const EndMatches> matches,
                                                      std::span<const std::vector<double>> depths,
                                                      double usual_depth);

}  // namespace rescaf::assemble
