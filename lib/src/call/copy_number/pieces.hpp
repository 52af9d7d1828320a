#pragma once

#include <span>

#include "call/copy_number/segmentation.hpp"

namespace rescaf::call {

/// A stretch that was found to have one copy number. Later pieces may cover parts of it.
struct Piece {
  BinRange bins;
  Finding finding = Finding::no_change;
  double copies = 0;
  bool is_whole_run = false;  ///< Its own bins may be the outliers of the depth model.
};

/// Measures each piece where no later one covers it, and adds the segments that result. The pieces
/// must cover the region.
void add_segments(std::span<const Piece> pieces, const PloidyRegion& region,
                  const BinBorders& borders, const DepthModel& model, Segmentation& out);

}  // namespace rescaf::call
