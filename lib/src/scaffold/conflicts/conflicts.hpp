#pragma once

#include <span>
#include <vector>

#include "scaffold/conflicts/divergences.hpp"
#include "scaffold/draft.hpp"

namespace rescaf {

struct ResolvedConflicts {
  std::vector<std::vector<BreakBlame>> by_contig;
  /// By guide map: where it is to blame, which are flaws of the kind `cut`, and forks in doubt.
  std::vector<std::vector<SuspectRegion>> by_map;
};

/// Where a contig and a map contradict each other, weighs the two by other maps, other contigs and
/// the molecules. `input_maps` are all maps as they were given.
ResolvedConflicts resolve_conflicts(std::vector<Conflict> conflicts,
                                    const AlignedDraft& aligned_draft,
                                    std::span<const DraftContig> contigs,
                                    std::span<const ReferenceMap> input_maps,
                                    const ForEach& for_each);

}  // namespace rescaf
