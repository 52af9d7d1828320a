#pragma once

#include <array>
#include <optional>
#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// A site of one map, paired with a site of another.
struct OverlapPair {
  std::size_t own;
  std::size_t other;
};

/// A stretch near one end of a map that also occurs on another map, or elsewhere on the same map.
struct EndOverlap {
  [[nodiscard]] SiteRange on_other() const {
    return {std::min(inner.other, outer.other), std::max(inner.other, outer.other)};
  }
  /// The end of the other map that lies behind us when we follow this map outwards.
  [[nodiscard]] std::size_t end_behind() const { return inner.other < outer.other ? 0 : 1; }

  std::size_t map;
  double score;
  bool is_confident;
  /// The overlap's outermost, middle and innermost pairs. `own` counts inwards from the map's end.
  OverlapPair outer, middle, inner;
};

/// The overlaps of a map's first end and of its last, each with the outermost first.
using EndOverlaps = std::array<std::vector<EndOverlap>, 2>;

std::vector<EndOverlaps> find_end_overlaps(std::span<const DraftMap> maps, const RunData& run,
                                           const ForEach& for_each);

bool reaches_tip(const EndOverlap& overlap);

/// Converts a site's index from one end of the map to its index from the start, or back.
inline std::size_t from_end(const DraftMap& map, std::size_t end, std::size_t site) {
  return end == 0 ? site : map.last() - site;
}

/// If the map's last end overlaps its own start, the sites of one turn and the first of the next.
std::optional<SiteRange> one_turn(std::size_t number, const DraftMap& map,
                                  const EndOverlaps& overlaps);

}  // namespace rescaf::assemble
