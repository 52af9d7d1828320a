#pragma once

#include <span>
#include <vector>

#include "optical/query.hpp"
#include "scaffold/guide.hpp"
#include "scaffold/layout.hpp"

namespace rescaf {

/// A stretch of a map that no contig has taken. Where it reaches the map's end, it is infinite.
struct FreeStretch {
  std::uint32_t map = 0;
  double start = 0;
  double end = 0;
};

/// The places of a small contig. Their `evidence` is a likelihood ratio times bases, as a
/// logarithm: times the prior density of the contig's start, that gives the odds of the place.
struct Places {
  std::vector<Footprint> best;  ///< The best first.
  double others = 0;            ///< The sum over all the rest, as no logarithm.
};

/// Tries a small contig at every place within free stretches. Threads may share one.
class GapSearch {
 public:
  explicit GapSearch(const Guide& guide);

  /// `marks` ascend from the contig's start; there must be one. No place below `least_evidence` is
  /// listed.
  [[nodiscard]] Places find(std::span<const double> marks, double length,
                            std::span<const FreeStretch> stretches, double least_evidence) const;

  /// About the evidence of a flawless fit.
  [[nodiscard]] double best_possible(std::span<const double> marks, double length) const;

 private:
  const Guide* guide_;
  Rates rates_;              ///< Of a map, taken as a molecule on the contigs.
  std::vector<Query> maps_;  ///< On the contigs' scale.
};

}  // namespace rescaf
