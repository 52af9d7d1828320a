#pragma once

#include <span>
#include <vector>

#include "repeats/calibrate/run_calibration.hpp"
#include "repeats/locus.hpp"

namespace rescaf::repeats {

/// Sizes the alleles of each locus in one sample.
std::vector<LocusResult> size_loci(std::span<const Locus> loci, const MoleculesIn& molecules,
                                   const RunCalibration& run, const call::Genome& genome,
                                   const ForEach& for_each);

/// The result of a locus that cannot be sized: an allele with this status for each copy.
LocusResult unsized(Status status, int ploidy);

}  // namespace rescaf::repeats
