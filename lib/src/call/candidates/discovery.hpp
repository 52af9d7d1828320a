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

/// The same for all of `tiles`, in their order. The intervals and the background are those of the
/// `calibration` tiles.
Discoveries discover_all(std::span<const GenomeTile> tiles, std::span<const GenomeTile> calibration,
                         const TiledMolecules& evidence, const Genome& genome,
                         const CalledSample& sample, const ForEach& for_each);

/// How many molecules must show a junction for it to become a candidate.
std::size_t signatures_needed(const CalledSample& sample);

}  // namespace rescaf::call
