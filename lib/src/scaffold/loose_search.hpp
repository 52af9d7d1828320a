#pragma once

#include <optional>

#include "scaffold/contig_ends.hpp"
#include "scaffold/departures.hpp"

namespace rescaf {

/// Looks on all maps for the bases beyond a break, if they are too few to be matched.
class LooseSearch {
 public:
  LooseSearch(const Matching& matching, const GapSearch& search)
      : guide_(&matching.guide), search_(&search), contigs_(matching.contigs.size()) {}

  /// Whether they lead from a map's end into it.
  [[nodiscard]] bool fits_at_map_end(const Lead& lead) const;
  [[nodiscard]] ShortEnd kind_of_end(const Lead& lead, const Departure& departure);

 private:
  /// They are indexed when the first end needs it.
  const FreeSpace& whole_maps();

  const Guide* guide_;
  const GapSearch* search_;
  std::size_t contigs_;
  std::optional<FreeSpace> whole_maps_;
  double bases_ = 0;
};

}  // namespace rescaf
