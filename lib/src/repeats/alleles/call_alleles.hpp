#pragma once

#include <vector>

#include "call/small_indels/shared_error.hpp"
#include "repeats/locus.hpp"

namespace rescaf::repeats {

/// An allele, and the flank that its molecules have.
struct CalledAllele {
  Allele allele;
  std::size_t flank = 0;
};

/// One allele for each copy, the shortest first, and then any that only some cells have. It sets
/// the allele of each molecule.
std::vector<CalledAllele> call_alleles(std::vector<Measurement>& molecules, int ploidy, double unit,
                                       const call::SharedError& shared, const ErrorRates& rates);

}  // namespace rescaf::repeats
