#pragma once

#include <vector>

#include "call/called_sample.hpp"
#include "call/evidence/genome_tile.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// The tiles that must be called so that the sample's regions get the calls of a whole run. These
/// are the tiles around the regions, and those to which junctions lead from there.
std::vector<GenomeTile> needed_tiles(const TiledMolecules& molecules, const Genome& genome,
                                     const CalledSample& sample, const ForEach& for_each);

}  // namespace rescaf::call
