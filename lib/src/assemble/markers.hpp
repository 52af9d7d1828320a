#pragma once

#include "assemble/spans.hpp"

namespace rescaf::assemble {

/// Whether the sites in which a repeat's copies differ show that the map goes on in the copy that
/// it came by. Molecules from either flank must reach such a site, but none need span the repeat.
bool is_told_apart(const Pile& pile, std::span<const Span> spans, SiteRange repeat,
                   const Rates& rates);

}  // namespace rescaf::assemble
