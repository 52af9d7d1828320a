#pragma once

#include <span>
#include <vector>

#include "call/copy_number/segment.hpp"
#include "call/copy_number/whole_copies.hpp"

namespace rescaf::call {

struct Segmentation {
  std::vector<CopyNumberSegment> segments;  ///< They ascend, and do not overlap.
  /// Each gain and loss once, by its start. A long one spans the short ones that interrupt it.
  std::vector<CopyNumberSegment> changes;
};

/// A called deletion or duplication that is in only some of the cells.
struct MosaicVariant {
  BinRange bins;
  int direction = 0;  ///< 1 for a duplication, and -1 for a deletion.
};

/// What the calls say of one contig.
struct ContigCalls {
  BinBorders borders;
  std::vector<MosaicVariant> mosaics;
};

/// Adds the segments of a region. Long changes are found first, whether whole or mosaic, and the
/// short whole ones are laid over them. `bases_per_count` is that of `whole_copy_runs`.
void segment_region(const PloidyRegion& region, const ContigCalls& calls, const DepthModel& model,
                    double bases_per_count, Segmentation& out);

}  // namespace rescaf::call
