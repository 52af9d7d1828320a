#pragma once

#include <span>
#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "call/signatures/background_junctions.hpp"
#include "call/small_indels/small_indels.hpp"

namespace rescaf::call {

/// What the caller knows of the sample, and what it is asked to keep.
struct CalledSample {
  std::span<const int> ploidies;  ///< One for each contig.
  double depth = 0;
  /// The input is consensus maps, each of which is believed alone.
  bool is_consensus_maps = false;
  bool keeps_names = false;
  bool keeps_plots = false;
};

/// What the molecules of one tile suggest, before any type is assigned.
struct Discoveries {
  std::vector<ConsensusJunction> junctions;
  std::vector<SmallIndel> small_indels;
  std::vector<MeanDifference> intervals;
  BackgroundJunctions background;
};

/// Clusters the tile's signatures into junctions, and tests the mean length of each interval.
Discoveries discover_in_tile(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                             const Genome& genome, const CalledSample& sample);

}  // namespace rescaf::call
