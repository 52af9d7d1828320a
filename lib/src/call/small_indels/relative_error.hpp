#pragma once

#include <span>

#include "call/evidence/genome_tile.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// `place` learns the relative error against the reference, so a sample with dense indels inflates
/// it. If it is suspiciously high, this measures it again from the scatter between the molecules
/// in these tiles. It returns the model's own value unless the scatter is clearly less.
double checked_relative_error(std::span<const GenomeTile> tiles, const TiledMolecules& molecules,
                              const Genome& genome, const ForEach& for_each);

}  // namespace rescaf::call
