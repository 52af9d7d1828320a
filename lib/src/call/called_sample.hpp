#pragma once

#include <span>

namespace rescaf::call {

/// What the caller knows of the sample, and what it is asked to keep.
struct CalledSample {
  std::span<const int> ploidies;  ///< One for each contig.
  double depth = 0;
  /// The input is consensus maps, each of which is believed alone.
  bool is_consensus_maps = false;
  bool keeps_names = false;     ///< For --support.
  bool keeps_plots = false;     ///< For --evidence and --report.
  bool keeps_dropped = false;   ///< For --all-candidates.
  bool keeps_examples = false;  ///< For --smap.
};

}  // namespace rescaf::call
