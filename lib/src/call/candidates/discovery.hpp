#pragma once

#include <span>
#include <vector>

#include "call/called_sample.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/signatures/background_junctions.hpp"
#include "call/small_indels/small_indels.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// What the molecules of one tile suggest, before any type is assigned.
struct Discoveries {
  std::vector<ConsensusJunction> junctions;
  std::vector<SmallIndel> small_indels;
  std::vector<MeanDifference> intervals;
  BackgroundJunctions background;
  /// Junctions that do not become candidates. They are listed only if the sample keeps dropped
  /// ones.
  std::vector<std::pair<ConsensusJunction, Filter>> dropped;
};

/// Clusters the tile's signatures into junctions, and tests the mean length of each interval.
Discoveries discover_in_tile(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                             const Genome& genome, const CalledSample& sample);

/// The same for all tiles, in their order.
Discoveries discover_all(const TiledMolecules& evidence, const Genome& genome,
                         const CalledSample& sample, const ForEach& for_each);

}  // namespace rescaf::call
