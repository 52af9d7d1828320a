#pragma once

#include <span>
#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "call/signatures/background_junctions.hpp"
#include "call/small_indels/small_indels.hpp"

namespace rescaf::call {

struct CalledSample {
  std::span<const int> ploidies;  ///< By contig.
  double depth = 0;
  bool is_consensus_maps = false;  ///< Each is a consensus, and so is believed alone.
  bool keeps_names = false;
  bool keeps_plots = false;
};

/// What the molecules of one tile propose.
struct Discoveries {
  std::vector<ConsensusJunction> junctions;
  std::vector<SmallIndel> small_indels;
  std::vector<MeanDifference> intervals;
  BackgroundJunctions background;
};

Discoveries discover_in_tile(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                             const Genome& genome, const CalledSample& sample);

}  // namespace rescaf::call
