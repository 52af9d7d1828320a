#include "call/copy_number/circles.hpp"

#include <algorithm>
#include <vector>

#include "call/copy_number/junction_ends.hpp"
#include "call/copy_number/parameters.hpp"
#include "call/regions/axis_ranges.hpp"

namespace rescaf::call {
namespace {

/// The two ends of a junction are neighbours in the result. Foldbacks are left out, because two of
/// them close a path without making a circle.
std::vector<JunctionEnd> amplified_ends(std::span<const Variant> calls) {
  std::vector<JunctionEnd> ends;
  for (const Variant& call : calls) {
    if (call.is_confident() && call.genotype.value_or(Genotype{}).is_amplified &&
        !call.consensus.junction.is_foldback()) {
      if (const std::vector<JunctionEnd> own = ends_of(call); own.size() == 2) {
        ends.insert(ends.end(), own.begin(), own.end());
      }
    }
  }
  return ends;
}

AxisRange on_axis(const CopyNumberSegment& segment, const Genome& genome) {
  const double origin = genome.contigs()[segment.contig].origin;
  return {origin + segment.start, origin + segment.end};
}

/// For each end at which a path enters the reference, those at which it can leave it again.
std::vector<std::vector<std::size_t>> exits_of(std::span<const JunctionEnd> ends,
                                               const AxisRanges& amplified) {
  std::vector<std::vector<std::size_t>> exits(ends.size());
  for (std::size_t entry = 0; entry < ends.size(); ++entry) {
    for (std::size_t exit = 0; exit < ends.size(); ++exit) {
      const double from = ends[entry].place.at;
      const double to = ends[exit].place.at;
      const auto holds_both = [&](const AxisRange& range) {
        return range.low <= std::min(from, to) && std::max(from, to) <= range.high;
      };
      if (ends[exit].step != ends[entry].step && ends[entry].step * (to - from) > 0 &&
          std::ranges::any_of(amplified.ranges(), holds_both)) {
        exits[entry].push_back(exit);
      }
    }
  }
  return exits;
}

/// The entries that a path can reach after it has left at `exit`.
std::vector<bool> reached_after(std::size_t exit, std::span<const std::vector<std::size_t>> exits) {
  std::vector<bool> is_reached(exits.size());
  for (std::vector open{exit}; !open.empty();) {
    const std::size_t entry = open.back() ^ 1U;
    open.pop_back();
    if (!is_reached[entry]) {
      is_reached[entry] = true;
      open.insert(open.end(), exits[entry].begin(), exits[entry].end());
    }
  }
  return is_reached;
}

}  // namespace

void mark_circles(std::span<CopyNumberSegment> changes, std::span<const Variant> calls,
                  const Genome& genome) {
  std::vector<AxisRange> amplified;
  for (const CopyNumberSegment& change : changes) {
    if (const auto [low, high] = on_axis(change, genome); change.is_amplified()) {
      amplified.push_back(
          {low - params::amplicon_end_distance, high + params::amplicon_end_distance});
    }
  }
  const std::vector<JunctionEnd> ends = amplified_ends(calls);
  const auto exits = exits_of(ends, AxisRanges(std::move(amplified)));
  std::vector<AxisRange> closed;
  for (std::size_t exit = 0; exit < ends.size(); ++exit) {
    const std::vector<bool> is_reached = reached_after(exit, exits);
    for (std::size_t entry = 0; entry < ends.size(); ++entry) {
      if (is_reached[entry] && std::ranges::count(exits[entry], exit) > 0) {
        const auto [low, high] = std::minmax(ends[entry].place.at, ends[exit].place.at);
        closed.push_back({low, high});
      }
    }
  }
  const AxisRanges circles(std::move(closed));
  for (CopyNumberSegment& change : changes) {
    const auto [low, high] = on_axis(change, genome);
    change.is_on_circle = change.is_amplified() && circles.is_near((low + high) / 2, 0);
  }
}

}  // namespace rescaf::call
