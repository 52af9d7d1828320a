#pragma once

#include <span>

#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// A short piece with an unsupported end may only hold a copy of a repeat, so it loses its place
/// unless its other end abuts a neighbour. If it has no break, gap filling may still place it.
void unplace_doubtful(std::span<ContigPiece> pieces, const AlignedDraft& aligned_draft);

}  // namespace rescaf
