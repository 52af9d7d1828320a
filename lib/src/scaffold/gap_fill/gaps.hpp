#pragma once

#include <span>
#include <vector>

#include "scaffold/gap_fill/gap_search.hpp"

namespace rescaf {

/// What the placed and the misassembled contigs leave of the maps, and how likely a small contig is
/// to lie at each place there before its sites are looked at.
class Gaps {
 public:
  /// `usual_length` is that of the contigs that are to fill them.
  Gaps(std::span<const ContigPiece> pieces, const GuideMaps& guide, double usual_length);

  [[nodiscard]] std::span<const FreeStretch> stretches() const { return stretches_; }

  /// The prior density of a contig's start and strand, far from other contigs.
  [[nodiscard]] double density() const { return 0.5 / free_bases_; }
  /// The same at one place. It is higher where the contig abuts another, and 0 if the place is
  /// taken.
  [[nodiscard]] double density(const MapInterval& place) const;
  [[nodiscard]] double highest_density() const { return density() * weight(0, 1) * weight(0, 1); }

 private:
  [[nodiscard]] double weight(double distance, double slack) const;

  std::vector<FreeStretch> stretches_;  ///< By map and start.
  double free_bases_ = 0;
  double usual_length_;
  double abutting_share_ = 0;
};

}  // namespace rescaf
