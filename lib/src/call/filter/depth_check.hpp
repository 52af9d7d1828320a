#pragma once

#include <span>

#include "call/copy_number/copy_number.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// A segment that has moved leaves junctions that look like large deletions and duplications. This
/// turns them into breakends if they meet other junctions, or if the depth contradicts them.
/// `copies` is null if there is no depth.
void check_against_depth(std::span<Variant> variants, const CopyNumber* copies,
                         const Genome& genome, const Regenotype& regenotype);

}  // namespace rescaf::call
