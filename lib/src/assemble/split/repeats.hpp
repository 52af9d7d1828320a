#pragma once

#include <vector>

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// The stretches that other copies enter and leave, and that no molecules span; the shortest first.
/// The map may come from one copy and go on in another there.
std::vector<SiteRange> unspanned_repeats(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                                         const RunData& run);

}  // namespace rescaf::assemble
