#pragma once

#include <span>
#include <vector>

#include "place/placement_engine.hpp"
#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Searches other maps, or other contigs, for one that agrees with a contig across its break.
class SpanningSearch {
 public:
  /// The maps must outlive this.
  SpanningSearch(std::span<const ReferenceMap> maps, const ErrorModel& errors,
                 const ForEach& for_each);

  /// The places that agree with the contig on both sides of `at`, and across `interval` as far as
  /// they reach.
  [[nodiscard]] std::vector<MapPlace> spanning(const AlignedContig& contig, BaseRange interval,
                                               double at) const;

 private:
  std::span<const ReferenceMap> maps_;
  PlacementEngine engine_;
};

}  // namespace rescaf
