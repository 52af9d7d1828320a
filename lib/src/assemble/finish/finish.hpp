#pragma once

#include <array>
#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// A site of a finished map, with the columns of the CMAP. Each molecule counts once, where it fits
/// best.
struct ConsensusSite {
  double at = 0;
  double spread = 0;  ///< The standard deviation of the interval to the next site.
  int coverage = 0;
  int occurrence = 0;
  int spanning = 0;
  int contradicting = 0;
};

struct ConsensusMap {
  [[nodiscard]] bool is_circle() const { return causes[0] == MapEndCause::circle; }

  std::vector<ConsensusSite> sites;  ///< The first is at 0.
  double length = 0;                 ///< Up to the last site, or once around a circle.
  std::size_t molecules = 0;
  std::array<MapEndCause, 2> causes{};
};

/// Drops spurious maps, closes circles, and finds why each map ends. The longest map comes first.
std::vector<ConsensusMap> finish_maps(std::vector<Pileup> pileups, const RunData& run,
                                      const ForEach& for_each);

}  // namespace rescaf::assemble
