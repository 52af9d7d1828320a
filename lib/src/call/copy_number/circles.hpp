#pragma once

#include <span>

#include "call/copy_number/segment.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// Marks the amplicons that lie on a closed path, which runs along amplified segments and through
/// amplified junctions in turn. A long tandem array in a chromosome gives the same path.
void mark_circles(std::span<CopyNumberSegment> changes, std::span<const Variant> calls,
                  const Genome& genome);

}  // namespace rescaf::call
