#include "scaffold/junctions.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf {
namespace {

double outwards(Side side) {
  return side == Side::head ? -1 : 1;
}

/// The ascending distances from a place to the points beyond it, up to `reach`, of either sign.
template <class Points>
std::vector<double> distances_within(const Points& points, double from, double reach) {
  const auto as_double = [](auto point) { return static_cast<double>(point); };
  const auto [low, high] = std::minmax({from, from + reach});
  std::vector<double> distances;
  for (auto point = std::ranges::lower_bound(points, low + 1, {}, as_double);
       point != points.end() && as_double(*point) < high - 1; ++point) {
    distances.push_back(std::abs(as_double(*point) - from));
  }
  if (reach < 0) {
    std::ranges::reverse(distances);
  }
  return distances;
}

/// Going inwards from one end, the outer site of the so-manieth clean step.
double clean_end(const Match& match, Side side, int steps) {
  const std::size_t last = match.pairs.size() - 1;
  for (std::size_t i = 0; i < last; ++i) {
    if (match.pairs[side == Side::head ? i + 1 : last - i].is_clean && --steps == 0) {
      return match.pairs[side == Side::head ? i : last - i].contig;
    }
  }
  return match.pairs[last / 2].contig;
}

Parting parting_within(double one, double other, std::initializer_list<double> bounds) {
  const auto [low, high] = std::minmax(bounds);
  return {std::llround(std::clamp((one + other) / 2, low, high)),
          {std::llround(low), std::llround(high)}};
}

}  // namespace

Junctions::Occupants Junctions::occupants_of(const Matching& matching) {
  Occupants occupants(matching.guide.maps.size());
  for (std::uint32_t contig = 0; contig < matching.contigs.size(); ++contig) {
    for (const Match& match : matching.contigs[contig].matches) {
      const auto [start, end] = std::minmax(match.pairs.front().map, match.pairs.back().map);
      occupants[match.map].push_back({contig, start, end});
    }
  }
  return occupants;
}

Junctions::Junctions(const Matching& matching, const Occupants& occupants, const GapSearch& search,
                     std::uint32_t contig)
    : guide_(&matching.guide),
      occupants_(&occupants),
      search_(&search),
      number_(contig),
      contig_(&matching.contigs[contig]) {}

bool Junctions::continues(const Match& first, const Match& second) const {
  const auto advance = [&](Side from, Side to) {
    return first.direction() * (second.outermost(to).map - first.outermost(from).map);
  };
  if (first.map != second.map || first.is_reversed != second.is_reversed ||
      advance(Side::head, Side::head) <= 0 || advance(Side::tail, Side::tail) <= 0) {
    return false;
  }
  const SitePair& from = first.pairs.back();
  const SitePair& to = second.pairs.front();
  const double skipped = advance(Side::tail, Side::head);
  const double deleted =
      skipped - (guide_->stretches[first.map] * std::max(to.contig - from.contig, 0.0));
  const auto lies_between = [&](const Occupant& other) {
    const double shared = std::min(other.end, std::max(from.map, to.map)) -
                          std::max(other.start, std::min(from.map, to.map));
    return other.contig != number_ && 2 * shared > other.end - other.start;
  };
  return skipped > -tuned::largest_indel && deleted < tuned::largest_indel &&
         (deleted < guide_->slack(std::abs(skipped)) ||
          std::ranges::none_of((*occupants_)[first.map], lies_between));
}

double Junctions::rest_of_contig(const Match& match, Side side) const {
  const double at = match.outermost(side).contig;
  return side == Side::head ? at : contig_->length - at;
}

double Junctions::rest_of_map(const Match& match, Side side) const {
  const double at = match.outermost(side).map;
  const auto length = static_cast<double>(guide_->maps[match.map].length);
  return (match.direction() * outwards(side) < 0 ? at : length - at) / guide_->stretches[match.map];
}

bool Junctions::is_contradicted(const Match& match, Side side) const {
  const SitePair& last = match.outermost(side);
  const double reach =
      outwards(side) * std::min(rest_of_contig(match, side), rest_of_map(match, side));
  const double on_map = reach * match.direction() * guide_->stretches[match.map];
  const std::vector<double> marks = distances_within(contig_->marks, last.contig, reach);
  const std::size_t labels =
      distances_within(guide_->maps[match.map].sites, last.map, on_map).size();
  if (marks.size() < tuned::least_contradicting_marks ||
      marks.size() + labels < tuned::telling_marks) {
    return false;
  }
  if (marks.size() > tuned::most_filler_marks) {
    return true;
  }
  // The placer gives up on crowded sites, which a closer look may find to fit.
  const auto [start, end] = std::minmax({last.map, last.map + on_map});
  const FreeStretch beneath{match.map, start, end};
  const Places places =
      search_->find(distances_within(contig_->fine_marks, last.contig, reach), std::abs(reach),
                    {&beneath, 1}, std::log(guide_->spacing) + tuned::least_end_fit);
  return std::ranges::none_of(
      places.best, [&](const Footprint& place) { return place.is_reversed == (on_map < 0); });
}

bool Junctions::leaves_map(const Match& match, Side side) const {
  return rest_of_map(match, side) < rest_of_contig(match, side) && !is_contradicted(match, side);
}

bool Junctions::changes_maps(const Match& first, const Match& second) const {
  // So near a map's end, a noisy stretch is likelier than a chimera that lands there by chance.
  const double near = tuned::marks_near_map_end * guide_->spacing;
  const bool first_leaves = leaves_map(first, Side::tail);
  const bool second_leaves = leaves_map(second, Side::head);
  return (first_leaves && (second_leaves || rest_of_map(second, Side::head) < near)) ||
         (second_leaves && rest_of_map(first, Side::tail) < near);
}

bool Junctions::are_apart(const Match& first, const Match& second) const {
  const double from = first.pairs.back().contig;
  const double to = second.pairs.front().contig;
  return from < to &&
         distances_within(contig_->marks, from, to - from).size() >= tuned::telling_marks;
}

Parting Junctions::parting(const Match& first, const Match& second) {
  return parting_within(
      clean_end(first, Side::tail, 1), clean_end(second, Side::head, 1),
      {clean_end(first, Side::tail, tuned::steps_beyond_chance), first.pairs.back().contig,
       second.pairs.front().contig, clean_end(second, Side::head, tuned::steps_beyond_chance)});
}

Parting Junctions::parting(const Match& match, Side side) const {
  const auto mark_beyond = [&](double at, std::ptrdiff_t marks) {
    const std::vector<double>& all = contig_->marks;
    const std::ptrdiff_t index = (std::ranges::lower_bound(all, at - 1) - all.begin()) +
                                 (side == Side::head ? -marks : marks);
    return all[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(index, 0, std::ssize(all) - 1))];
  };
  const double clean = clean_end(match, side, 1);
  return parting_within(clean, mark_beyond(clean, 1),
                        {clean_end(match, side, tuned::steps_beyond_chance),
                         mark_beyond(match.outermost(side).contig, tuned::marks_beyond_break)});
}

Footprint Junctions::footprint(const Match& match, BaseRange bases) const {
  double farthest = 0;
  const auto project = [&](Side side, Position base) {
    const double beyond = static_cast<double>(base) - match.outermost(side).contig;
    farthest = std::max(farthest, std::abs(beyond));
    return match.outermost(side).map + (match.direction() * guide_->stretches[match.map] * beyond);
  };
  const auto [start, end] =
      std::minmax({project(Side::head, bases.start), project(Side::tail, bases.end)});
  return {match.map,      match.is_reversed, start, end, guide_->slack(farthest),
          match.evidence, match.confidence};
}

}  // namespace rescaf
