#pragma once

#include <span>
#include <vector>

#include "scaffold/conflicts/divergences.hpp"
#include "scaffold/draft.hpp"

namespace rescaf {

struct ResolvedConflicts {
  std::vector<std::vector<BreakBlame>> by_contig;
  /// For each guide map, the places where it is to blame and is cut, and the forks that stay in
  /// doubt.
  std::vector<std::vector<SuspectRegion>> by_map;
};

/// Decides for each conflict whether the contig or the map is wrong, from other maps, other contigs
/// and the molecules. `input_maps` are all maps as they were given.
ResolvedConflicts resolve_conflicts(std::vector<Conflict> conflicts,
                                    const AlignedDraft& aligned_draft,
                                    std::span<const DraftContig> contigs,
                                    std::span<const ReferenceMap> input_maps,
                                    const ForEach& for_each);

}  // namespace rescaf
