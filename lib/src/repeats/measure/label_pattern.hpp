#pragma once

#include <span>
#include <vector>

#include "repeats/flanks/flank_aligner.hpp"

namespace rescaf::repeats {

/// The positions at which `min_fraction` of the molecules that reach there have a label. All
/// molecules count from the same origin, and the labels up to `length` from it are taken.
std::vector<double> common_labels(std::span<const DirectedLabels> molecules, double length,
                                  double min_fraction);

}  // namespace rescaf::repeats
