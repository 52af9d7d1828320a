#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maps/local_fit/local_fit.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// A pair of an alignment, counted from its first label and its first site.
struct NumberedPair {
  std::size_t site;
  std::size_t label;
};

/// Finds where the sites of ascending pairs lie. `sites` runs from the first paired site to the
/// last. The aligner may have numbered other sites, as it merges close ones and counts all
/// channels; then the paired labels are matched to these sites by their distances.
std::vector<AlignedPair> find_anchors(std::span<const NumberedPair> pairs,
                                      std::span<const double> labels,
                                      std::span<const Position> sites);

}  // namespace rescaf
