#include "scaffold/guide/merge_maps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

#include "maps/merge/overlap_paths.hpp"
#include "scaffold/guide/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

using StretchEnd = SharedStretch::End;

/// A shared stretch as one of its two maps sees it.
struct Overlap {
  [[nodiscard]] std::uint32_t map() const { return is_own ? stretch->own : stretch->alignment.map; }
  [[nodiscard]] Overlap reversed() const { return {stretch, !is_own}; }
  [[nodiscard]] double at(const PositionPair& pair) const {
    return is_own ? pair.contig : pair.map;
  }
  [[nodiscard]] double across(double place) const {
    return is_own ? stretch->on_other(place) : stretch->on_own(place);
  }
  [[nodiscard]] std::pair<double, double> range() const {
    return std::minmax({at(stretch->alignment.pairs.front()), at(stretch->alignment.pairs.back())});
  }
  /// For a dovetail overlap: 0 if it is at the map's start, and 1 if it is at its end.
  [[nodiscard]] std::size_t side() const {
    const bool is_at_own_end = stretch->end(Side::tail) == StretchEnd::own_map;
    const bool is_at_end = is_own ? is_at_own_end : is_at_own_end == stretch->alignment.is_reversed;
    return is_at_end ? 1 : 0;
  }
  /// For a dovetail overlap: its end that lies within the map.
  [[nodiscard]] double inner_end() const { return side() == 0 ? range().second : range().first; }
  /// The lengths of this map over those of the other.
  [[nodiscard]] double scale() const {
    const std::vector<PositionPair>& pairs = stretch->alignment.pairs;
    double own = 1;
    double other = 1;
    for (std::size_t i = 1; i < pairs.size(); ++i) {
      own += pairs[i].is_clean ? std::abs(at(pairs[i]) - at(pairs[i - 1])) : 0;
      other +=
          pairs[i].is_clean ? std::abs(reversed().at(pairs[i]) - reversed().at(pairs[i - 1])) : 0;
    }
    return own / other;
  }
  /// Where the merged map passes from one to the other.
  [[nodiscard]] double merge_point() const {
    const std::span pairs(stretch->alignment.pairs);
    const auto clean =
        std::ranges::find(pairs.subspan(pairs.size() / 2), true, &PositionPair::is_clean);
    return at(clean == pairs.end() ? pairs.back() : *clean);
  }

  const SharedStretch* stretch;
  bool is_own;
};

/// For each map, the overlaps at its start and its end.
using Dovetails = std::vector<std::array<std::optional<Overlap>, 2>>;

bool is_one_place(const SharedStretch& stretch) {
  const double spanned =
      stretch.alignment.pairs.back().contig - stretch.alignment.pairs.front().contig;
  return stretch.forks() == 0 && stretch.own != stretch.alignment.map &&
         stretch.aligned_bases > params::min_matched_fraction * spanned;
}

/// What other maps said of a stretch that is dropped holds for the copy that stays.
void hand_over_suspect_regions(Overlap from, double low, double high, std::vector<GuideMap>& maps) {
  GuideMap& kept = maps[from.reversed().map()];
  const auto moved = [&](double at) { return std::clamp(from.across(at), 0.0, kept.length); };
  for (SuspectRegion suspect_region : maps[from.map()].suspect_regions) {
    if (suspect_region.cut && suspect_region.start >= low && suspect_region.end <= high) {
      std::tie(suspect_region.start, suspect_region.end) =
          std::minmax({moved(suspect_region.start), moved(suspect_region.end)});
      kept.suspect_regions.push_back(suspect_region);
    }
  }
}

std::vector<bool> drop_contained(std::vector<GuideMap>& maps,
                                 std::span<const SharedStretch> stretches) {
  std::vector<Overlap> contained;
  for (const SharedStretch& stretch : stretches) {
    if (is_one_place(stretch) && stretch.end(Side::head) == stretch.end(Side::tail)) {
      contained.push_back({&stretch, stretch.end(Side::head) == StretchEnd::own_map});
    }
  }
  std::ranges::stable_sort(contained, {}, [&](Overlap one) { return maps[one.map()].length; });
  std::vector<bool> is_dropped(maps.size());
  for (const Overlap inner : contained) {
    if (!is_dropped[inner.map()] && !is_dropped[inner.reversed().map()]) {
      is_dropped[inner.map()] = true;
      hand_over_suspect_regions(inner, 0, maps[inner.map()].length, maps);
    }
  }
  return is_dropped;
}

/// Maps often end within a repeat. Its other copies show by forking off.
bool lies_in_repeat(Overlap overlap, std::span<const Overlap> forked) {
  const auto [low, high] = overlap.range();
  return std::ranges::any_of(forked, [&, start = low, end = high](Overlap other) {
    return std::min(end, other.range().second) - std::max(start, other.range().first) >
           params::repeat_fraction_of_overlap * (end - start);
  });
}

/// The longest overlap of each end, if it is the other end's longest too.
Dovetails best_dovetails(std::span<const SharedStretch> stretches,
                         const std::vector<bool>& is_dropped) {
  std::vector<std::vector<Overlap>> forked(is_dropped.size());
  std::vector<Overlap> dovetails;
  for (const SharedStretch& stretch : stretches) {
    if (stretch.forks() > 0) {
      forked[stretch.own].push_back({&stretch, true});
      forked[stretch.alignment.map].push_back({&stretch, false});
    } else if (is_one_place(stretch) && stretch.end(Side::head) != stretch.end(Side::tail) &&
               !is_dropped[stretch.own] && !is_dropped[stretch.alignment.map]) {
      dovetails.push_back({&stretch, true});
    }
  }
  std::ranges::stable_sort(dovetails, std::greater{},
                           [](Overlap one) { return one.stretch->aligned_bases; });
  Dovetails best(is_dropped.size());
  std::vector<std::array<bool, 2>> has_longer(best.size());
  for (const Overlap one : dovetails) {
    const Overlap other = one.reversed();
    const bool is_first = !std::exchange(has_longer[one.map()].at(one.side()), true);
    if (!std::exchange(has_longer[other.map()].at(other.side()), true) && is_first &&
        !lies_in_repeat(one, forked[one.map()]) && !lies_in_repeat(other, forked[other.map()])) {
      best[one.map()].at(one.side()) = one;
      best[other.map()].at(other.side()) = other;
    }
  }
  return best;
}

void drop_refuted(Dovetails& dovetails, std::span<const GuideMap> maps,
                  std::span<const MapPlace> refuted) {
  const auto is_refuted = [&](Overlap overlap) {
    const MapPlace own = maps[overlap.map()].origin_of(overlap.inner_end());
    return std::ranges::any_of(refuted, [&](MapPlace merge_point) {
      return merge_point.map == own.map && std::abs(merge_point.at - own.at) < params::min_overhang;
    });
  };
  for (auto& ends : dovetails) {
    for (std::optional<Overlap>& overlap : ends) {
      if (overlap && (is_refuted(*overlap) || is_refuted(overlap->reversed()))) {
        overlap.reset();
      }
    }
  }
}

/// Whether two haplotypes' maps end at different places. One then runs through any repeat in which
/// the other ends, and shows it, so that a short overlap needs no contig to confirm it.
bool are_staggered(const Dovetails& dovetails, std::span<const GuideMap> maps,
                   const std::vector<bool>& is_dropped) {
  double all = 0;
  double overlapped = 0;
  for (std::size_t map = 0; map < maps.size(); ++map) {
    all += is_dropped[map] ? 0 : maps[map].length;
    for (const std::optional<Overlap>& overlap : dovetails[map]) {
      overlapped += overlap ? overlap->range().second - overlap->range().first : 0;
    }
  }
  return overlapped > params::min_staggered_fraction * all &&
         overlapped > params::min_staggered_bases;
}

/// Passes on the suspect regions of the half of an overlap that this map drops. If the overlap is a
/// repeat, contigs will leave the merged map at its ends, so those are flagged.
void flag_merge_point(Overlap overlap, std::vector<GuideMap>& maps) {
  const bool is_at_start = overlap.side() == 0;
  hand_over_suspect_regions(overlap, is_at_start ? 0 : overlap.merge_point(),
                            is_at_start ? overlap.merge_point() : maps[overlap.map()].length, maps);
  const double inner = overlap.inner_end();
  if (overlap.range().second - overlap.range().first < params::max_repeat) {
    maps[overlap.map()].suspect_regions.push_back(
        {SuspectRegion::Cause::merge_point, inner, inner, std::nullopt});
  }
}

/// An overlap shorter than `min_trusted_overlap` is flagged as suspect.
GuideMap merged_along(std::span<const PathStep> path, const Dovetails& dovetails,
                      std::span<const GuideMap> maps, double min_trusted_overlap) {
  GuideMap merged;
  for (double scale = 1; const PathStep& step : path) {
    const GuideMap& map = maps[step.map];
    merged.append(map.part(step.from.value_or(step.side == 0 ? 0 : map.length),
                           step.to.value_or(step.side == 0 ? map.length : 0), scale));
    const std::optional<Overlap>& exit = dovetails[step.map].at(1 - step.side);
    if (!step.to || !exit) {
      break;
    }
    if (const auto [low, high] = exit->range(); high - low < min_trusted_overlap) {
      const double before = step.side == 0 ? *step.to - low : high - *step.to;
      merged.suspect_regions.push_back({SuspectRegion::Cause::short_overlap, merged.length - before,
                                        merged.length - before + high - low, std::nullopt});
    }
    scale *= exit->scale();
  }
  return merged;
}

}  // namespace

bool merge_maps(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches,
                std::span<const MapPlace> refuted) {
  const std::vector<bool> is_dropped = drop_contained(maps, stretches);
  Dovetails dovetails = best_dovetails(stretches, is_dropped);
  drop_refuted(dovetails, maps, refuted);
  MergePoints points(maps.size());
  for (const auto& ends : dovetails) {
    for (const std::optional<Overlap>& overlap : ends) {
      if (overlap) {
        flag_merge_point(*overlap, maps);
        const Overlap other = overlap->reversed();
        points[overlap->map()].at(overlap->side()) = {overlap->merge_point(), other.map(),
                                                      other.side(), other.merge_point()};
      }
    }
  }
  const double min_trusted_overlap =
      are_staggered(dovetails, maps, is_dropped) ? 0 : params::max_repeat;
  std::vector<GuideMap> merged;
  for (const std::vector<PathStep>& path : overlap_paths(points, is_dropped)) {
    merged.push_back(merged_along(path, dovetails, maps, min_trusted_overlap));
  }
  maps.swap(merged);
  return maps.size() < merged.size();
}

}  // namespace rescaf
