#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Extends each map at both ends. A molecule that hangs over the end is the template, and its
/// labels are kept as far as other molecules confirm them.
std::vector<DraftMap> extend_maps(std::vector<Pileup> pileups, const RunData& run,
                                  const ForEach& for_each);

}  // namespace rescaf::assemble
