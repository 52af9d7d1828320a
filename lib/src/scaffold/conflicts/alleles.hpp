#pragma once

#include <span>

#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Whether the guide may differ from a sound contig: the input's maps hold both haplotypes, or the
/// contigs show indels against them.
bool shows_two_haplotypes(const AlignedDraft& aligned_draft,
                          std::span<const ReferenceMap> input_maps);

}  // namespace rescaf
