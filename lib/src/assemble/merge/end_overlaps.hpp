#pragma once

#include <array>
#include <optional>
#include <vector>

#include "assemble/pileup.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// A site of one map on a site of another.
struct OverlapPair {
  std::size_t own;
  std::size_t other;
};

/// A stretch near one end of a map that another map has too, or another part of the same.
struct EndOverlap {
  [[nodiscard]] SiteRange on_other() const {
    return {std::min(inner.other, outer.other), std::max(inner.other, outer.other)};
  }
  /// The end of the other map that lies behind, when this one is followed outwards.
  [[nodiscard]] std::size_t end_behind() const { return inner.other < outer.other ? 0 : 1; }

  std::size_t map;
  double score;
  bool is_sure;
  /// Own sites are counted from the end, inwards.
  OverlapPair outer, middle, inner;
};

/// For the first end of a map and for its last, each with the outermost match first.
using EndOverlaps = std::array<std::vector<EndOverlap>, 2>;

std::vector<EndOverlaps> find_end_overlaps(std::span<const DraftMap> maps, const RunData& run,
                                           const ForEach& for_each);

bool reaches_tip(const EndOverlap& overlap);

/// A site that is counted from an end, counted from the first; and back.
inline std::size_t from_end(const DraftMap& map, std::size_t end, std::size_t site) {
  return end == 0 ? site : map.last() - site;
}

/// The sites of a turn with the first of the next, if the map's last end lies on its own start.
std::optional<SiteRange> one_turn(std::size_t number, const DraftMap& map,
                                  const EndOverlaps& overlaps);

}  // namespace rescaf::assemble
