#pragma once

#include <cstdint>
#include <vector>

#include "scaffold/draft.hpp"
#include "scaffold/guide/guide_maps.hpp"
#include "support/for_each.hpp"

namespace rescaf {

/// A contig's resolved site and its label on a map, both as positions.
struct PositionPair {
  double contig = 0;
  double map = 0;
  bool is_clean = false;  ///< The step to this pair skips nothing, and has the expected length.
};

/// A stretch of a contig that is confidently aligned to one place on a map.
struct ContigAlignment {
  std::uint32_t map = 0;
  bool is_reversed = false;
  double evidence = 0;
  double confidence = 0;
  std::vector<PositionPair> pairs;  ///< In the contig's direction.

  [[nodiscard]] const PositionPair& outermost(Side side) const {
    return side == Side::head ? pairs.front() : pairs.back();
  }
  [[nodiscard]] double direction() const { return is_reversed ? -1 : 1; }
};

struct AlignedContig {
  double length = 0;
  std::vector<double> resolved_sites;  ///< Its sites as the instrument would see them.
  /// The same, but merged only where an instrument certainly would.
  std::vector<double> fine_sites;
  /// In the contig's direction. None contains another.
  std::vector<ContigAlignment> alignments;
  std::span<const BaseRange> n_runs;
  bool fits_twice = false;
};

/// All contigs with their alignments, and the maps that those refer to.
struct AlignedDraft {
  GuideMaps guide;
  std::vector<AlignedContig> contigs;
};

double resolution_of_maps(std::span<const ReferenceMap> maps);

/// Learns the maps' errors, and aligns each contig to them as if it were a molecule, without regard
/// to the other contigs.
AlignedDraft align_contigs(std::span<const DraftContig> contigs, std::vector<GuideMap> guides,
                           double min_confidence, const ForEach& for_each);

}  // namespace rescaf
