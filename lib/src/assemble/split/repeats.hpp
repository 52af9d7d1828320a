#pragma once

#include <vector>

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// The repeats that no molecule spans, the shortest first. Within such a repeat the map may pass
/// from one copy to another, which would be a misjoin.
std::vector<SiteRange> unspanned_repeats(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                                         const RunData& run);

}  // namespace rescaf::assemble
