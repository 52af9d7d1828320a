#include "assemble/joining.hpp"

#include <algorithm>
#include <array>
#include <boost/pending/disjoint_sets.hpp>
#include <optional>

#include "assemble/doubles.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

/// One side of a join: an end of a map, and the site at which the other map takes over.
struct Seam {
  std::size_t map;
  std::size_t end;
  std::size_t site;
};

struct Join {
  Seam one;
  Seam other;
  double score;
};

double distance_to_end(const Map& map, std::size_t end, std::size_t site) {
  return std::abs(map.at(site) - map.at(from_end(map, end, 0)));
}

/// Both tips lie in the other's map. What is between them may differ, as two haplotypes do.
std::optional<Join> join_by(std::span<const Map> maps, std::span<const EndMatches> matches,
                            Seam own, const Match& match) {
  const Seam other{match.map, match.end_behind(), match.middle.other};
  own.site = from_end(maps[own.map], own.end, match.middle.own);
  if (!reaches_tip(match) || other.map == own.map) {
    return std::nullopt;
  }
  if (from_end(maps[other.map], other.end, match.inner.other) <= tuned::ragged_sites) {
    return Join{own, other, 2 * match.score};
  }
  for (const Match& back : matches[other.map].at(other.end)) {
    if (reaches_tip(back) && back.map == own.map && back.end_behind() == own.end &&
        from_end(maps[own.map], own.end, back.outer.other) > match.inner.own &&
        std::max(distance_to_end(maps[own.map], own.end, back.inner.other),
                 distance_to_end(maps[other.map], other.end, match.inner.other)) <
            tuned::longest_end_bubble) {
      return Join{own, other, match.score + back.score};
    }
  }
  return std::nullopt;
}

/// For each end of each map, its own site of a join and the other side.
using Partners = std::vector<std::array<std::optional<Join>, 2>>;

Partners choose_partners(std::span<const Map> maps, std::vector<Join> joins) {
  std::ranges::stable_sort(joins, std::greater{}, &Join::score);
  Partners partners(maps.size());
  boost::disjoint_sets_with_storage<> chains(maps.size());
  const auto is_open = [&](const Seam& seam) {
    const std::optional<Join>& opposite = partners[seam.map].at(1 - seam.end);
    return !partners[seam.map].at(seam.end) &&
           (!opposite || (seam.end == 0) == (seam.site < opposite->one.site));
  };
  for (const Join& join : joins) {
    if (is_open(join.one) && is_open(join.other) &&
        chains.find_set(join.one.map) != chains.find_set(join.other.map)) {
      chains.union_set(join.one.map, join.other.map);
      partners[join.one.map].at(join.one.end) = join;
      partners[join.other.map].at(join.other.end) = Join{join.other, join.one, join.score};
    }
  }
  return partners;
}

/// The part's first site is the map's last.
void append(Map& map, const Map& part) {
  const Position shift = map.sites.back();
  for (const Position site : std::span(part.sites).subspan(1)) {
    map.sites.push_back(shift + site);
  }
}

/// Follows the joins from a free end.
Map walk(std::span<const Map> maps, const Partners& partners, Seam from,
         std::vector<bool>& is_used) {
  Map chain{{0}};
  for (bool goes_on = true; goes_on;) {
    is_used[from.map] = true;
    const Map& map = maps[from.map];
    const std::optional<Join>& next = partners[from.map].at(1 - from.end);
    const std::size_t to = next ? next->one.site : from_end(map, 1 - from.end, 0);
    append(chain,
           from.end == 0 ? slice(map, {from.site, to}) : turned(slice(map, {to, from.site})));
    goes_on = next.has_value();
    from = next ? next->other : from;
  }
  return chain;
}

/// A small circle is unrolled to so many turns, so that any molecule of it fits in whole.
constexpr int unrolled_turns = 3;

/// One turn with its seam in the middle of the overlap, so that molecules can judge it whole.
Map unrolled(const Map& map, SiteRange one) {
  const Map turn = slice(map, one);
  const double overlap = std::min(tuned::circle_overlap, (unrolled_turns - 1) * turn.length());
  Map turns = turn;
  for (int added = 0; added < unrolled_turns; ++added) {
    append(turns, turn);
  }
  const double start = turn.length() - (overlap / 2);
  Map own = slice(turns,
                  {turns.first_from(start), turns.first_from(start + turn.length() + overlap) - 1});
  own.is_unrolled = true;
  return own;
}

}  // namespace

double plain_length(const Map& map) {
  return map.is_unrolled
             ? std::max(map.length() - tuned::circle_overlap, map.length() / unrolled_turns)
             : map.length();
}

std::vector<Map> join(std::span<const Map> maps, const Run& run, const ForEach& for_each) {
  const std::vector<EndMatches> matches = match_ends(maps, run, for_each);
  const std::vector<bool> is_held = held_maps(maps, matches);
  std::vector<Map> joined;
  std::vector<bool> is_used(maps.size());
  for (std::size_t map = 0; map < maps.size(); ++map) {
    const std::optional<SiteRange> turn = one_turn(map, maps[map], matches[map]);
    is_used[map] = is_held[map] || turn;
    if (!is_held[map] && turn) {
      joined.push_back(maps[map].is_unrolled ? maps[map] : unrolled(maps[map], *turn));
    }
  }
  std::vector<Join> joins;
  for (std::size_t i = 0; i < 2 * maps.size(); ++i) {
    for (const Match& match : matches[i / 2].at(i % 2)) {
      if (const auto join = join_by(maps, matches, {i / 2, i % 2, 0}, match);
          join && !is_used[i / 2] && !is_used[match.map]) {
        joins.push_back(*join);
      }
    }
  }
  const Partners partners = choose_partners(maps, std::move(joins));
  for (std::size_t i = 0; i < 2 * maps.size(); ++i) {
    if (const auto [map, end] = std::pair(i / 2, i % 2); !is_used[map] && !partners[map].at(end)) {
      joined.push_back(walk(maps, partners, {map, end, from_end(maps[map], end, 0)}, is_used));
    }
  }
  return joined;
}

}  // namespace rescaf::assemble
