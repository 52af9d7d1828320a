#pragma once

#include <array>
#include <optional>
#include <vector>

#include "assemble/pile.hpp"
#include "support/for_each.hpp"

namespace rescaf::assemble {

/// A site of one map on a site of another.
struct SitePair {
  std::size_t own;
  std::size_t other;
};

/// A stretch near one end of a map that another map has too, or another part of the same.
struct Match {
  [[nodiscard]] SiteRange on_other() const {
    return {std::min(inner.other, outer.other), std::max(inner.other, outer.other)};
  }
  /// The end of the other map that lies behind, when this one is followed outwards.
  [[nodiscard]] std::size_t end_behind() const { return inner.other < outer.other ? 0 : 1; }

  std::size_t map;
  double score;
  bool is_sure;
  /// Own sites are counted from the end, inwards.
  SitePair outer, middle, inner;
};

/// For the first end of a map and for its last, each with the outermost match first.
using EndMatches = std::array<std::vector<Match>, 2>;

std::vector<EndMatches> match_ends(std::span<const Map> maps, const Run& run,
                                   const ForEach& for_each);

bool reaches_tip(const Match& match);

/// A site that is counted from an end, counted from the first; and back.
inline std::size_t from_end(const Map& map, std::size_t end, std::size_t site) {
  return end == 0 ? site : map.last() - site;
}

/// The sites of a turn with the first of the next, if the map's last end lies on its own start.
std::optional<SiteRange> one_turn(std::size_t number, const Map& map, const EndMatches& matches);

}  // namespace rescaf::assemble
