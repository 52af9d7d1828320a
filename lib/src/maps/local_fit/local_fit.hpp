#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maps/alignment.hpp"

namespace rescaf {

struct FittedLabel {
  double reference = 0;
  bool is_inserted = false;  ///< It lies between two anchors with an insertion between them.
};

/// Moves labels onto the reference. Each takes the offset of the anchors around it, up to the next
/// indel; so the stretch and the drift go, and its own measuring error stays.
/// Labels and anchors ascend, and there must be an anchor. The result ascends too.
std::vector<FittedLabel> fit_locally(std::span<const double> labels,
                                     std::span<const AlignedPair> anchors);

}  // namespace rescaf
