#pragma once

#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// The maps, carried on at both ends as far as the molecules that hang over agree.
std::vector<DraftMap> extend_maps(std::vector<Pileup> pileups, const RunData& run,
                                  const ForEach& for_each);

}  // namespace rescaf::assemble
