#pragma once

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// Whether the sites that differ between a repeat's copies show that the map leaves by the same
/// copy that it entered. Molecules from both flanks must reach such a site, but none has to span
/// the repeat.
bool are_copies_phased(const Pileup& pileup, std::span<const AlignmentSpan> spans, SiteRange repeat,
                       const ErrorRates& rates);

}  // namespace rescaf::assemble
