#include "assemble/merge/join.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <optional>

#include "assemble/merge/parameters.hpp"
#include "assemble/merge/redundancy.hpp"
#include "maps/merge/overlap_paths.hpp"

namespace rescaf::assemble {
namespace {

/// One side of a join: an end of a map, and the site at which the other map takes over.
struct JoinSide {
  std::size_t map;
  std::size_t end;
  std::size_t site;
};

struct MapJoin {
  JoinSide one;
  JoinSide other;
  double score;
};

double distance_to_end(const DraftMap& map, std::size_t end, std::size_t site) {
  return std::abs(map.at(site) - map.at(from_end(map, end, 0)));
}

/// Each map's tip must lie in the other map. What is between the tips may differ, as two haplotypes
/// do.
std::optional<MapJoin> join_by(std::span<const DraftMap> maps,
                               std::span<const EndOverlaps> overlaps, JoinSide own,
                               const EndOverlap& overlap) {
  const JoinSide other{overlap.map, overlap.end_behind(), overlap.middle.other};
  own.site = from_end(maps[own.map], own.end, overlap.middle.own);
  if (!reaches_tip(overlap) || other.map == own.map) {
    return std::nullopt;
  }
  if (from_end(maps[other.map], other.end, overlap.inner.other) <=
      params::max_unaligned_end_sites) {
    return MapJoin{own, other, 2 * overlap.score};
  }
  for (const EndOverlap& back : overlaps[other.map].at(other.end)) {
    if (reaches_tip(back) && back.map == own.map && back.end_behind() == own.end &&
        from_end(maps[own.map], own.end, back.outer.other) > overlap.inner.own &&
        std::max(distance_to_end(maps[own.map], own.end, back.inner.other),
                 distance_to_end(maps[other.map], other.end, overlap.inner.other)) <
            params::max_end_bubble) {
      return MapJoin{own, other, overlap.score + back.score};
    }
  }
  return std::nullopt;
}

/// Takes the best joins that make no circle. The merge points are indexes of sites.
MergePoints choose_joins(std::span<const DraftMap> maps, std::vector<MapJoin> joins) {
  std::ranges::stable_sort(joins, std::greater{}, &MapJoin::score);
  MergePoints points(maps.size());
  boost::disjoint_sets_with_storage<> chains(maps.size());
  const auto is_open = [&](const JoinSide& side) {
    const std::optional<MergePoint>& opposite = points[side.map].at(1 - side.end);
    return !points[side.map].at(side.end) &&
           (!opposite || (side.end == 0) == (static_cast<double>(side.site) < opposite->at));
  };
  const auto add = [&](const JoinSide& own, const JoinSide& other) {
    points[own.map].at(own.end) = {static_cast<double>(own.site), other.map, other.end,
                                   static_cast<double>(other.site)};
  };
  for (const MapJoin& join : joins) {
    if (is_open(join.one) && is_open(join.other) &&
        chains.find_set(join.one.map) != chains.find_set(join.other.map)) {
      chains.union_set(join.one.map, join.other.map);
      add(join.one, join.other);
      add(join.other, join.one);
    }
  }
  return points;
}

/// The part's first site is the map's last.
void append(DraftMap& map, const DraftMap& part) {
  const Position shift = map.sites.back();
  for (const Position site : std::span(part.sites).subspan(1)) {
    map.sites.push_back(shift + site);
  }
}

DraftMap map_along(std::span<const PathStep> path, std::span<const DraftMap> maps) {
  DraftMap joined{{0}};
  for (const PathStep& step : path) {
    const DraftMap& map = maps[step.map];
    const auto site = [&](std::optional<double> at, std::size_t end) {
      return at ? static_cast<std::size_t>(*at) : from_end(map, end, 0);
    };
    const std::size_t from = site(step.from, step.side);
    const std::size_t to = site(step.to, 1 - step.side);
    append(joined, step.side == 0 ? slice(map, {from, to}) : reversed(slice(map, {to, from})));
  }
  return joined;
}

/// A small circle is unrolled to this many turns, so that any of its molecules fits in one piece.
constexpr int unrolled_turns = 3;

/// One turn and an overlap, with the join in the middle of the overlap, so that molecules can span
/// it.
DraftMap unrolled(const DraftMap& map, SiteRange one) {
  const DraftMap turn = slice(map, one);
  const double overlap = std::min(params::circle_overlap, (unrolled_turns - 1) * turn.length());
  DraftMap turns = turn;
  for (int added = 0; added < unrolled_turns; ++added) {
    append(turns, turn);
  }
  const double start = turn.length() - (overlap / 2);
  DraftMap own = slice(
      turns, {turns.first_from(start), turns.first_from(start + turn.length() + overlap) - 1});
  own.is_unrolled = true;
  return own;
}

}  // namespace

double length_of_one_turn(const DraftMap& map) {
  return map.is_unrolled
             ? std::max(map.length() - params::circle_overlap, map.length() / unrolled_turns)
             : map.length();
}

std::vector<DraftMap> join_maps(std::span<const DraftMap> maps, const RunData& run,
                                const ForEach& for_each) {
  const std::vector<EndOverlaps> overlaps = find_end_overlaps(maps, run, for_each);
  const std::vector<bool> is_contained = contained_maps(maps, overlaps);
  std::vector<DraftMap> joined;
  std::vector<bool> is_used(maps.size());
  for (std::size_t map = 0; map < maps.size(); ++map) {
    const std::optional<SiteRange> turn = one_turn(map, maps[map], overlaps[map]);
    is_used[map] = is_contained[map] || turn;
    if (!is_contained[map] && turn) {
      joined.push_back(maps[map].is_unrolled ? maps[map] : unrolled(maps[map], *turn));
    }
  }
  std::vector<MapJoin> joins;
  for (std::size_t i = 0; i < 2 * maps.size(); ++i) {
    for (const EndOverlap& overlap : overlaps[i / 2].at(i % 2)) {
      if (const auto join = join_by(maps, overlaps, {i / 2, i % 2, 0}, overlap);
          join && !is_used[i / 2] && !is_used[overlap.map]) {
        joins.push_back(*join);
      }
    }
  }
  for (const auto& path : overlap_paths(choose_joins(maps, std::move(joins)), std::move(is_used))) {
    joined.push_back(map_along(path, maps));
  }
  return joined;
}

}  // namespace rescaf::assemble
