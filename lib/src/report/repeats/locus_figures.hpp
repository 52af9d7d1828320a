#pragma once

#include <string>

#include "report/repeats/sized_loci.hpp"

namespace rescaf {

// Both need a locus with molecules.

/// The sizes that the molecules measure, and the lower bounds of those that end in a long allele.
std::string size_histogram(const ReportedLocus& locus);

/// Some molecules of each allele with their labels, lined up at the array's start.
std::string molecule_stack(const ReportedLocus& locus);

}  // namespace rescaf
