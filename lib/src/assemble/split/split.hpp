#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// The pieces of a map that its molecules hold together, without the ends that they deny.
std::vector<Pileup> split_at_unsupported(Pileup pileup, const RunData& run);

}  // namespace rescaf::assemble
