#pragma once

#include <optional>

#include "scaffold/align/end_checker.hpp"
#include "scaffold/conflicts/divergences.hpp"

namespace rescaf {

/// Looks on all maps for the bases beyond a break, if they are too few to be matched.
class ShortEndSearch {
 public:
  ShortEndSearch(const AlignedDraft& aligned_draft, const GapSearch& search)
      : guide_(&aligned_draft.guide), search_(&search), contigs_(aligned_draft.contigs.size()) {}

  /// Whether they lead from a map's end into it.
  [[nodiscard]] bool fits_at_map_end(const EndSites& end_sites) const;
  [[nodiscard]] ShortEnd kind_of_end(const EndSites& end_sites, const Divergence& divergence);

 private:
  /// They are indexed when the first end needs it.
  const FreeSpace& whole_maps();

  const GuideMaps* guide_;
  const GapSearch* search_;
  std::size_t contigs_;
  std::optional<FreeSpace> whole_maps_;
  double bases_ = 0;
};

}  // namespace rescaf
