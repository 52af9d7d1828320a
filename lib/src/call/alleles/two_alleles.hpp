#pragma once

#include <vector>

#include "call/called_sample.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/small_indels/shared_error.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// Genotyping compares each allele with the reference alone. Where the two haplotypes differ from
/// the reference and from each other, it may take the shorter allele for the reference, or both for
/// one. So the molecules' lengths at each diploid indel are tested for two groups, and the call is
/// then replaced by two. Two calls that leave no copy to the reference are marked so.
void separate_alleles(std::vector<Variant>& variants, const TiledMolecules& molecules,
                      const Genome& genome, const CalledSample& sample, const SharedError& shared,
                      const ForEach& for_each);

}  // namespace rescaf::call
