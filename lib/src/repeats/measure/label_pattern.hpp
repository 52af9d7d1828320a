#pragma once

#include <span>
#include <vector>

#include "repeats/flanks/flank_aligner.hpp"

namespace rescaf::repeats {

/// The positions at which most of the molecules that reach there have a label. All molecules count
/// from the same origin.
std::vector<double> common_labels(std::span<const DirectedLabels> molecules);

}  // namespace rescaf::repeats
