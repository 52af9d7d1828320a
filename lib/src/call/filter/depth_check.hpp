#pragma once

#include <vector>

#include "call/copy_number/copy_number.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// A segment that was moved, copied to another place or closed into a ring leaves junctions that
/// look like long deletions and duplications. This turns them into breakends, unless the other
/// junctions and the depth agree with them. `copies` is null if there is no depth, and then only
/// other junctions can contradict a variant.
void check_against_depth(std::vector<Variant>& variants, const CopyNumber* copies,
                         const Genome& genome, const Regenotype& regenotype);

}  // namespace rescaf::call
