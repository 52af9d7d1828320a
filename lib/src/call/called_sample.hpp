#pragma once

#include "call/ploidy/ploidy_map.hpp"
#include "call/regions/axis_ranges.hpp"

namespace rescaf::call {

/// What the caller knows of the sample, and what it is asked to keep.
struct CalledSample {
  PloidyMap ploidies;  ///< The number of alleles in a genotype.
  double depth = 0;
  /// The input is consensus maps, each of which is believed alone.
  bool is_consensus_maps = false;
  bool keeps_names = false;  ///< For --support.
  /// For --evidence and --report: how many molecules of each allele are drawn. 0 gives no plots.
  std::size_t plotted_molecules = 0;
  bool keeps_dropped = false;   ///< For --all-candidates.
  bool keeps_examples = false;  ///< For --smap.
  bool is_tumour = false;       ///< It has a normal, which can confirm its second choices.
  /// Only the calls near these places are wanted. It is null for the whole genome.
  const AxisRanges* regions = nullptr;
};

}  // namespace rescaf::call
