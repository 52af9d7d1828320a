#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maps/local_fit/local_fit.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// A pair of another aligner's alignment, as indices from its first label and its first site.
struct NumberedPair {
  std::size_t site;
  std::size_t label;
};

/// Finds the positions of the sites that another aligner has paired. The pairs ascend, and `sites`
/// runs from the first paired site to the last. That aligner may have numbered the sites
/// differently, since it merges close ones and counts all channels. In that case the paired labels
/// are matched to these sites by their distances.
std::vector<AlignedPair> find_anchors(std::span<const NumberedPair> pairs,
                                      std::span<const double> labels,
                                      std::span<const Position> sites);

}  // namespace rescaf
