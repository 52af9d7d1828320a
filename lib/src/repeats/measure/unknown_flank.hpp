#pragma once

#include <optional>
#include <span>

#include "repeats/measure/crossing.hpp"

namespace rescaf::repeats {

/// Learns a flank that several molecules have beyond the array, and that is none of the `known`.
/// Its first label is assumed to lie as far from the array as that of the first known flank.
std::optional<Flank> learn_unknown_flank(std::span<const Crossing* const> crossings,
                                         std::span<const Flank> known, const call::Genome& genome);

}  // namespace rescaf::repeats
