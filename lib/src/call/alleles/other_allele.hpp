#pragma once

#include "call/alleles/indel_loci.hpp"

namespace rescaf::call {

/// Marks each call of a locus whose other haplotype carries another call of that locus, so that its
/// genotype does not claim the reference allele.
void mark_other_alleles(IndelLocus& locus);

}  // namespace rescaf::call
