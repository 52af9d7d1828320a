#include "scaffold/junctions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/iupac.hpp"

namespace rescaf {
namespace {

Parting parting_within(double one, double other, std::initializer_list<double> bounds) {
  const auto [low, high] = std::minmax(bounds);
  const Position cut = std::llround(std::clamp((one + other) / 2, low, high));
  return {{cut, cut}, {std::llround(low), std::llround(high)}};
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
      number_(contig),
      contig_(&matching.contigs[contig]),
      ends_(matching.guide, search, matching.contigs[contig]) {}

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
  if (parting(first, second).cut.length() >= least_gap_bases) {
    return skipped > -tuned::largest_indel && deleted < tuned::largest_gap_error;
  }
  return skipped > -tuned::largest_indel && deleted < tuned::largest_indel &&
         (deleted < guide_->slack(std::abs(skipped)) ||
          std::ranges::none_of((*occupants_)[first.map], lies_between));
}

std::optional<Parting> Junctions::misfit_after_gap(const Match& match, Side side) const {
  const std::optional<BaseRange> interval = ends_.misfit_after_gap(match, side);
  if (!interval) {
    return std::nullopt;
  }
  const Position cut = side == Side::head ? interval->end : interval->start;
  return at_n_run({{cut, cut}, *interval});
}

std::optional<Parting> Junctions::contradiction(const Match& match, Side side) const {
  const double at = match.outermost(side).contig;
  const auto gaps = ends_.gaps_beyond(at, side);
  const double gapless =
      gaps.empty() ? ends_.rest_of_contig(match, side) : outwards(side) * (gaps.front().first - at);
  if (!ends_.misfits_up_to(match, side, gapless)) {
    return misfit_after_gap(match, side);
  }
  // Chance may have carried the match a few marks past a gap, which is what ends it.
  Match shorter = match;
  const double sure = clean_end(match, side, tuned::steps_beyond_chance);
  std::erase_if(shorter.pairs,
                [&](const SitePair& pair) { return outwards(side) * (pair.contig - sure) > 0; });
  if (ends_.gaps_beyond(sure, side).size() > gaps.size()) {
    return misfit_after_gap(shorter, side);
  }
  return parting(match, side);
}

Trust Junctions::trust_in_end(const Match& match, BaseRange bases, Side side) const {
  return ends_.trust(match, side,
                     static_cast<double>(side == Side::head ? bases.start : bases.end));
}

bool Junctions::leaves_map(const Match& match, Side side) const {
  const double sure = clean_end(match, side, tuned::steps_beyond_chance);
  const double unknown = ends_.gaps_beyond(sure, side).empty() ? 0 : tuned::largest_indel;
  return ends_.rest_of_map(match, side) < ends_.rest_of_contig(match, side) + unknown &&
         !contradiction(match, side);
}

bool Junctions::changes_maps(const Match& first, const Match& second) const {
  // So near a map's end, a noisy stretch is likelier than a chimera that lands there by chance.
  const double near = tuned::marks_near_map_end * guide_->spacing;
  const bool first_leaves = leaves_map(first, Side::tail);
  const bool second_leaves = leaves_map(second, Side::head);
  return (first_leaves && (second_leaves || ends_.rest_of_map(second, Side::head) < near)) ||
         (second_leaves && ends_.rest_of_map(first, Side::tail) < near);
}

bool Junctions::are_apart(const Match& first, const Match& second) const {
  const double from = first.pairs.back().contig;
  const double to = second.pairs.front().contig;
  return std::cmp_greater_equal(std::ranges::lower_bound(contig_->marks, to - 1) -
                                    std::ranges::lower_bound(contig_->marks, from + 1),
                                tuned::telling_marks);
}

Parting Junctions::at_n_run(Parting parting) const {
  const Position guess = parting.cut.start;
  // A gap is likelier to be the false join than a few N that only lie nearer.
  const auto rank = [&](const BaseRange& run) {
    return std::pair(run.length() < least_gap_bases,
                     std::max({run.start - guess, guess - run.end, Position{0}}));
  };
  std::optional<BaseRange> best;
  for (const BaseRange& run : contig_->n_runs) {
    const bool is_inner = run.start > 0 && static_cast<double>(run.end) < contig_->length;
    if (is_inner && run.start <= parting.interval.end && run.end >= parting.interval.start &&
        (!best || rank(run) < rank(*best))) {
      best = run;
    }
  }
  parting.cut = best.value_or(parting.cut);
  parting.interval = {std::min(parting.interval.start, parting.cut.start),
                      std::max(parting.interval.end, parting.cut.end)};
  return parting;
}

Parting Junctions::parting(const Match& first, const Match& second) const {
  return at_n_run(parting_within(
      clean_end(first, Side::tail, 1), clean_end(second, Side::head, 1),
      {clean_end(first, Side::tail, tuned::steps_beyond_chance), first.pairs.back().contig,
       second.pairs.front().contig, clean_end(second, Side::head, tuned::steps_beyond_chance)}));
}

Parting Junctions::parting(const Match& match, Side side) const {
  const auto mark_beyond = [&](double at, std::ptrdiff_t marks) {
    const std::vector<double>& all = contig_->marks;
    const std::ptrdiff_t index = (std::ranges::lower_bound(all, at - 1) - all.begin()) +
                                 (side == Side::head ? -marks : marks);
    return all[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(index, 0, std::ssize(all) - 1))];
  };
  const double clean = clean_end(match, side, 1);
  return at_n_run(
      parting_within(clean, mark_beyond(clean, 1),
                     {clean_end(match, side, tuned::steps_beyond_chance),
                      mark_beyond(match.outermost(side).contig, tuned::marks_beyond_break)}));
}

double Junctions::last_agreement(const Match& match, Side side) const {
  const auto pair = std::ranges::find(match.pairs, clean_end(match, side, 2), &SitePair::contig);
  return pair->map + (outwards(side) * match.direction() * guide_->spacing);
}

bool Junctions::is_spanned_by_other(std::uint32_t map, double start, double end) const {
  return std::ranges::any_of((*occupants_)[map], [&](const Occupant& other) {
    return other.contig != number_ && other.start < start && other.end > end;
  });
}

double Junctions::share_taken(const Match& match) const {
  const auto [start, end] = std::minmax(match.pairs.front().map, match.pairs.back().map);
  double taken = 0;
  for (const Occupant& other : (*occupants_)[match.map]) {
    if (other.contig != number_) {
      taken += std::max(std::min(end, other.end) - std::max(start, other.start), 0.0);
    }
  }
  return std::min(taken / (end - start), 1.0);
}

Footprint Junctions::footprint(const Match& match, BaseRange bases) const {
  double farthest = 0;
  double unknown = 0;
  const auto project = [&](Side side, Position base) {
    const double beyond = static_cast<double>(base) - match.outermost(side).contig;
    farthest = std::max(farthest, std::abs(beyond));
    for (const auto& [near, far] : ends_.gaps_beyond(match.outermost(side).contig, side)) {
      unknown += outwards(side) * (static_cast<double>(base) - far) > 0 ? std::abs(far - near) : 0;
    }
    return match.outermost(side).map + (match.direction() * guide_->stretches[match.map] * beyond);
  };
  const auto [start, end] =
      std::minmax({project(Side::head, bases.start), project(Side::tail, bases.end)});
  return {match.map,      match.is_reversed, start, end, guide_->slack(farthest) + unknown,
          match.evidence, match.confidence};
}

}  // namespace rescaf
