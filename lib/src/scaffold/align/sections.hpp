#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scaffold/align/break_finder.hpp"

namespace rescaf {

/// A stretch of a contig between two breaks, which later becomes a `ContigPart`. Without pairs, it
/// has no place.
struct ContigSection {
  [[nodiscard]] bool has_place() const { return !alignment.pairs.empty(); }

  ContigAlignment alignment;
  BaseRange bases;
  std::optional<BaseRange> break_after;
  Blame blame = Blame::contig;  ///< For that break.
  Position n_after = 0;         ///< The run of N that the next begins with, which a cut leaves out.
};

/// Who is to blame for whatever break lies within an interval of a contig.
struct BreakBlame {
  BaseRange interval;
  Blame blame;
};

void append_alignment(ContigAlignment& alignment, const ContigAlignment& next);

/// Divides a contig into sections, which end at a break or where it passes from one map to another.
std::vector<ContigSection> sections_of(const AlignedContig& contig, const BreakFinder& break_finder,
                                       std::span<const BreakBlame> blames);

}  // namespace rescaf
