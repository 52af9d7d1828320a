#pragma once

#include <optional>

#include "scaffold/align/end_checker.hpp"
#include "scaffold/conflicts/divergences.hpp"

namespace rescaf {

/// Searches all maps for the sites beyond a break, where they are too few for the aligner.
class ShortEndSearch {
 public:
  ShortEndSearch(const AlignedDraft& aligned_draft, const GapSearch& search)
      : guide_(&aligned_draft.guide), search_(&search), contigs_(aligned_draft.contigs.size()) {}

  /// Whether the sites fit at the end of a map, leading into it.
  [[nodiscard]] bool fits_at_map_end(const EndSites& end_sites) const;
  [[nodiscard]] ShortEnd kind_of_end(const EndSites& end_sites, const Divergence& divergence);

 private:
  /// The maps are indexed when the first end needs them.
  const FreeSpace& whole_maps();

  const GuideMaps* guide_;
  const GapSearch* search_;
  std::size_t contigs_;
  std::optional<FreeSpace> whole_maps_;
  double bases_ = 0;
};

}  // namespace rescaf
