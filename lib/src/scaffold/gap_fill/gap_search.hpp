#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "maps/query.hpp"
#include "scaffold/gap_fill/gap_index.hpp"
#include "scaffold/guide/guide_maps.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// A stretch of a map that no contig has taken. Where it reaches the map's end, it is unbounded.
struct FreeStretch {
  std::uint32_t map = 0;
  double start = 0;
  double end = 0;
};

/// The places of a small contig. Their `evidence` is a likelihood ratio times bases, as a
/// logarithm: times the prior density of the contig's start, that gives the odds of the place.
struct Places {
  std::vector<MapInterval> best;  ///< The best first.
  double others = 0;  ///< The sum of the evidence of all other places, not as a logarithm.
};

/// Fits that share most of their bases are one place, whose order among others is the same.
Places gather_places(std::vector<MapInterval> fits, double others);

class GapSearch;

/// Free stretches, prepared for about `contigs` searches. If they are long, it indexes them.
class FreeSpace {
 public:
  FreeSpace(const GapSearch& search, std::span<const FreeStretch> stretches, std::size_t contigs);
  FreeSpace(const FreeSpace&) = delete;
  FreeSpace& operator=(const FreeSpace&) = delete;

 private:
  friend class GapSearch;

  std::vector<FreeStrand> strands_;
  std::size_t labels_ = 0;
  std::optional<GapIndex> index_;
  /// An even sample of the labels, each as its strand and its index.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> sample_;
};

/// Tries a small contig at the places within free stretches. Threads may share one.
class GapSearch {
 public:
  explicit GapSearch(const GuideMaps& guide);

  /// `resolved_sites` ascend from the contig's start; there must be one. No place below
  /// `min_evidence` is listed.
  [[nodiscard]] Places find(std::span<const double> resolved_sites, double length,
                            std::span<const FreeStretch> stretches, double min_evidence) const;
  [[nodiscard]] Places find(std::span<const double> resolved_sites, double length,
                            const FreeSpace& space, double min_evidence) const;

  /// About the evidence of a perfect fit.
  [[nodiscard]] double best_possible(std::span<const double> resolved_sites, double length) const;

  [[nodiscard]] std::vector<FreeStrand> strands_of(std::span<const FreeStretch> stretches) const;

 private:
  friend class FreeSpace;

  const GuideMaps* guide_;
  ErrorRates rates_;  ///< The errors of a map, as if it were a molecule aligned to the contigs.
  std::vector<Query> maps_;  ///< On the contigs' scale.
};

}  // namespace rescaf
