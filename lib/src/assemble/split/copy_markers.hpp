#pragma once

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// Whether the sites in which a repeat's copies differ show that the map goes on in the copy that
/// it came by. Molecules from either flank must reach such a site, but none need span the repeat.
bool are_copies_phased(const Pileup& pileup, std::span<const AlignmentSpan> spans, SiteRange repeat,
                       const ErrorRates& rates);

}  // namespace rescaf::assemble
