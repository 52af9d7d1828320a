#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// Splits a map where too few molecules span it or where a repeat is not spanned, and trims the
/// ends that its molecules contradict.
std::vector<Pileup> split_at_unsupported(Pileup pileup, const RunData& run);

}  // namespace rescaf::assemble
