#pragma once

#include <span>
#include <vector>

#include "call/depth_model/depth_track.hpp"

// Finds changes of 2 Mb and more, whether they are in all cells or only in some.
namespace rescaf::call {

/// Cuts a track where its depth clearly changes, by circular binary segmentation. It needs no
/// baseline. The ranges ascend, and cover the track.
std::vector<BinRange> split_at_steps(const DepthTrack& track, const DepthModel& model);

struct TrackSegment {
  BinRange range;
  bool is_changed = false;
};

/// Finds what differs from the baseline within those ranges. The rest of the genome measures the
/// baseline far better than a stretch's flanks do, so this finds weaker changes.
std::vector<TrackSegment> compare_with_baseline(const DepthTrack& track,
                                                std::span<const BinRange> ranges,
                                                const DepthModel& model);

}  // namespace rescaf::call
