#pragma once

#include <vector>

#include "assemble/spans.hpp"

namespace rescaf::assemble {

/// The stretches that other copies enter and leave, and that no molecules span; the shortest first.
/// The map may come from one copy and go on in another there.
std::vector<SiteRange> unspanned_repeats(const Pile& pile, std::span<const Span> spans,
                                         const Run& run);

}  // namespace rescaf::assemble
