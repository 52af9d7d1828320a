#pragma once

#include <array>
#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// Each molecule counts once, where it fits best.
struct ConsensusSite {
  double at = 0;
  double spread = 0;  ///< Of the molecules' measurements of the interval to the next site.
  int coverage = 0;
  int occurrence = 0;
  int spanning = 0;
  int contradicting = 0;
};

struct ConsensusMap {
  [[nodiscard]] bool is_circle() const { return causes[0] == MapEndCause::circle; }

  std::vector<ConsensusSite> sites;  ///< From 0.
  double length = 0;                 ///< To the last site, or round a circle.
  std::size_t molecules = 0;
  std::array<MapEndCause, 2> causes{};
};

/// Closes the circles, and measures the maps. The longest is first.
std::vector<ConsensusMap> finish_maps(std::vector<Pileup> pileups, const RunData& run,
                                      const ForEach& for_each);

}  // namespace rescaf::assemble
