#pragma once

#include <span>

#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Whether a correct contig may differ from the guide maps, because the sample has two haplotypes.
/// Either the input maps hold both, or the contigs show indels against them.
bool shows_two_haplotypes(const AlignedDraft& aligned_draft,
                          std::span<const ReferenceMap> input_maps);

}  // namespace rescaf
