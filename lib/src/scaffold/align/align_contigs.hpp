#pragma once

#include <cstdint>
#include <vector>

#include "scaffold/draft.hpp"
#include "scaffold/guide/guide_maps.hpp"
#include "support/for_each.hpp"

namespace rescaf {

/// A contig's site, or several that are unresolved, with its label on a map.
struct PositionPair {
  double contig = 0;
  double map = 0;
  bool is_clean = false;  ///< The step to it skips nothing, and has the expected length.
};

/// A run of a contig's sites that surely lies at one place.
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
  std::vector<double> resolved_sites;       ///< Its sites as the instrument would see them.
  std::vector<double> fine_sites;           ///< The same, merged only where that is sure.
  std::vector<ContigAlignment> alignments;  ///< In the contig's direction; none holds another.
  std::span<const BaseRange> n_runs;
  bool fits_twice = false;
};

struct AlignedDraft {
  GuideMaps guide;
  std::vector<AlignedContig> contigs;
};

double resolution_of_maps(std::span<const ReferenceMap> maps);

/// Learns the maps' errors, and places each contig on them with no regard to the others.
AlignedDraft align_contigs(std::span<const DraftContig> contigs, std::vector<GuideMap> guides,
                           double least_confidence, const ForEach& for_each);

}  // namespace rescaf
