#pragma once

#include <span>
#include <vector>

#include "place/placement_engine.hpp"
#include "scaffold/align/align_contigs.hpp"

namespace rescaf {

/// Maps, or contigs, that may bear a contig out where the guide contradicts it.
class SpanningSearch {
 public:
  /// The maps must outlive this.
  SpanningSearch(std::span<const ReferenceMap> maps, const ErrorModel& errors,
                 const ForEach& for_each);

  /// The places that agree with the contig on both sides of `at`, and all round `interval` as far
  /// as they reach.
  [[nodiscard]] std::vector<MapPlace> spanning(const AlignedContig& contig, BaseRange interval,
                                               double at) const;

 private:
  std::span<const ReferenceMap> maps_;
  PlacementEngine engine_;
};

}  // namespace rescaf
