#pragma once

#include "call/genome.hpp"
#include "call/regions/axis_ranges.hpp"

namespace rescaf::call {

/// The stretches whose sites occur twice in the reference, on either strand, and that are too long
/// for molecules to reach out of. Those molecules have no confident place, so the depth is near 0
/// though no copy is missing.
AxisRanges long_repeats(const Genome& genome);

}  // namespace rescaf::call
