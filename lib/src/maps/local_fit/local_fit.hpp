#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maps/alignment.hpp"

namespace rescaf {

struct FittedLabel {
  double reference = 0;
  bool is_inserted = false;  ///< It lies within an insertion, between two aligned pairs.
};

/// Projects labels onto the reference. Each label takes the offset of the aligned pairs around it,
/// up to the next indel. That removes stretch and drift, and leaves the label's own error. Labels
/// and anchors must ascend, and there must be an anchor. The result ascends too.
std::vector<FittedLabel> fit_locally(std::span<const double> labels,
                                     std::span<const AlignedPair> anchors);

}  // namespace rescaf
