#include "scaffold/align/break_finder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scaffold/align/parameters.hpp"
#include "scaffold/parameters.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {
namespace {

ContigBreak break_within(double one, double other, std::initializer_list<double> bounds) {
  const auto [low, high] = std::minmax(bounds);
  const Position cut = std::llround(std::clamp((one + other) / 2, low, high));
  return {{cut, cut}, {std::llround(low), std::llround(high)}};
}

}  // namespace

BreakFinder::CoveredIntervals BreakFinder::covered_intervals(const AlignedDraft& aligned_draft) {
  CoveredIntervals covered(aligned_draft.guide.maps.size());
  for (std::uint32_t contig = 0; contig < aligned_draft.contigs.size(); ++contig) {
    for (const ContigAlignment& alignment : aligned_draft.contigs[contig].alignments) {
      const auto [start, end] =
          std::minmax(alignment.pairs.front().map, alignment.pairs.back().map);
      covered[alignment.map].push_back({contig, start, end});
    }
  }
  return covered;
}

BreakFinder::BreakFinder(const AlignedDraft& aligned_draft, const CoveredIntervals& covered,
                         const GapSearch& search, std::uint32_t contig)
    : guide_(&aligned_draft.guide),
      covered_(&covered),
      number_(contig),
      contig_(&aligned_draft.contigs[contig]),
      ends_(aligned_draft.guide, search, aligned_draft.contigs[contig]) {}

bool BreakFinder::continues(const ContigAlignment& first, const ContigAlignment& second) const {
  const auto advance = [&](Side from, Side to) {
    return first.direction() * (second.outermost(to).map - first.outermost(from).map);
  };
  if (first.map != second.map || first.is_reversed != second.is_reversed ||
      advance(Side::head, Side::head) <= 0 || advance(Side::tail, Side::tail) <= 0) {
    return false;
  }
  const PositionPair& from = first.pairs.back();
  const PositionPair& to = second.pairs.front();
  const double skipped = advance(Side::tail, Side::head);
  const double deleted =
      skipped - (guide_->stretches[first.map] * std::max(to.contig - from.contig, 0.0));
  const auto lies_between = [&](const CoveredInterval& other) {
    const double shared = std::min(other.end, std::max(from.map, to.map)) -
                          std::max(other.start, std::min(from.map, to.map));
    return other.contig != number_ && 2 * shared > other.end - other.start;
  };
  if (find_break(first, second).cut.length() >= least_gap_bases) {
    return skipped > -params::largest_indel && deleted < params::largest_gap_error;
  }
  return skipped > -params::largest_indel && deleted < params::largest_indel &&
         (deleted < guide_->slack(std::abs(skipped)) ||
          std::ranges::none_of((*covered_)[first.map], lies_between));
}

std::optional<ContigBreak> BreakFinder::misfit_after_gap(const ContigAlignment& alignment,
                                                         Side side) const {
  const std::optional<BaseRange> interval = ends_.misfit_after_gap(alignment, side);
  if (!interval) {
    return std::nullopt;
  }
  const Position cut = side == Side::head ? interval->end : interval->start;
  return at_n_run({{cut, cut}, *interval});
}

std::optional<ContigBreak> BreakFinder::contradiction(const ContigAlignment& alignment,
                                                      Side side) const {
  const double at = alignment.outermost(side).contig;
  const auto gaps = ends_.gaps_beyond(at, side);
  const double gapless = gaps.empty() ? ends_.rest_of_contig(alignment, side)
                                      : outwards(side) * (gaps.front().first - at);
  if (!ends_.misfits_up_to(alignment, side, gapless)) {
    return misfit_after_gap(alignment, side);
  }
  // Chance may have carried the alignment a few sites past the gap that really ends it.
  ContigAlignment shorter = alignment;
  const double sure = clean_end(alignment, side, params::steps_beyond_chance);
  std::erase_if(shorter.pairs, [&](const PositionPair& pair) {
    return outwards(side) * (pair.contig - sure) > 0;
  });
  if (ends_.gaps_beyond(sure, side).size() > gaps.size()) {
    return misfit_after_gap(shorter, side);
  }
  return find_break(alignment, side);
}

EndSupport BreakFinder::support_of_end(const ContigAlignment& alignment, BaseRange bases,
                                       Side side) const {
  return ends_.end_support(alignment, side,
                           static_cast<double>(side == Side::head ? bases.start : bases.end));
}

bool BreakFinder::leaves_map(const ContigAlignment& alignment, Side side) const {
  const double sure = clean_end(alignment, side, params::steps_beyond_chance);
  const double unknown = ends_.gaps_beyond(sure, side).empty() ? 0 : params::largest_indel;
  return ends_.rest_of_map(alignment, side) < ends_.rest_of_contig(alignment, side) + unknown &&
         !contradiction(alignment, side);
}

bool BreakFinder::changes_maps(const ContigAlignment& first, const ContigAlignment& second) const {
  // So near a map's end, a noisy stretch is likelier than a chimera that lands there by chance.
  const double near = params::sites_near_map_end * guide_->spacing;
  const bool first_leaves = leaves_map(first, Side::tail);
  const bool second_leaves = leaves_map(second, Side::head);
  return (first_leaves && (second_leaves || ends_.rest_of_map(second, Side::head) < near)) ||
         (second_leaves && ends_.rest_of_map(first, Side::tail) < near);
}

bool BreakFinder::are_apart(const ContigAlignment& first, const ContigAlignment& second) const {
  const double from = first.pairs.back().contig;
  const double to = second.pairs.front().contig;
  return std::cmp_greater_equal(std::ranges::lower_bound(contig_->resolved_sites, to - 1) -
                                    std::ranges::lower_bound(contig_->resolved_sites, from + 1),
                                params::min_contradicting_points);
}

ContigBreak BreakFinder::at_n_run(ContigBreak contig_break) const {
  const Position guess = contig_break.cut.start;
  // A gap is likelier to be the false join than a few N that only lie nearer.
  const auto rank = [&](const BaseRange& run) {
    return std::pair(run.length() < least_gap_bases,
                     std::max({run.start - guess, guess - run.end, Position{0}}));
  };
  std::optional<BaseRange> best;
  for (const BaseRange& run : contig_->n_runs) {
    const bool is_inner = run.start > 0 && static_cast<double>(run.end) < contig_->length;
    if (is_inner && run.start <= contig_break.interval.end &&
        run.end >= contig_break.interval.start && (!best || rank(run) < rank(*best))) {
      best = run;
    }
  }
  contig_break.cut = best.value_or(contig_break.cut);
  contig_break.interval = {std::min(contig_break.interval.start, contig_break.cut.start),
                           std::max(contig_break.interval.end, contig_break.cut.end)};
  return contig_break;
}

ContigBreak BreakFinder::find_break(const ContigAlignment& first,
                                    const ContigAlignment& second) const {
  return at_n_run(break_within(
      clean_end(first, Side::tail, 1), clean_end(second, Side::head, 1),
      {clean_end(first, Side::tail, params::steps_beyond_chance), first.pairs.back().contig,
       second.pairs.front().contig, clean_end(second, Side::head, params::steps_beyond_chance)}));
}

ContigBreak BreakFinder::find_break(const ContigAlignment& alignment, Side side) const {
  const auto site_beyond = [&](double at, std::ptrdiff_t resolved_sites) {
    const std::vector<double>& all = contig_->resolved_sites;
    const std::ptrdiff_t index = (std::ranges::lower_bound(all, at - 1) - all.begin()) +
                                 (side == Side::head ? -resolved_sites : resolved_sites);
    return all[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(index, 0, std::ssize(all) - 1))];
  };
  const double clean = clean_end(alignment, side, 1);
  return at_n_run(
      break_within(clean, site_beyond(clean, 1),
                   {clean_end(alignment, side, params::steps_beyond_chance),
                    site_beyond(alignment.outermost(side).contig, params::sites_beyond_break)}));
}

double BreakFinder::last_agreement(const ContigAlignment& alignment, Side side) const {
  const auto pair =
      std::ranges::find(alignment.pairs, clean_end(alignment, side, 2), &PositionPair::contig);
  return pair->map + (outwards(side) * alignment.direction() * guide_->spacing);
}

bool BreakFinder::is_spanned_by_other(std::uint32_t map, double start, double end) const {
  return std::ranges::any_of((*covered_)[map], [&](const CoveredInterval& other) {
    return other.contig != number_ && other.start < start && other.end > end;
  });
}

double BreakFinder::fraction_covered(const ContigAlignment& alignment) const {
  const auto [start, end] = std::minmax(alignment.pairs.front().map, alignment.pairs.back().map);
  double taken = 0;
  for (const CoveredInterval& other : (*covered_)[alignment.map]) {
    if (other.contig != number_) {
      taken += std::max(std::min(end, other.end) - std::max(start, other.start), 0.0);
    }
  }
  return std::min(taken / (end - start), 1.0);
}

MapInterval BreakFinder::map_interval(const ContigAlignment& alignment, BaseRange bases) const {
  double farthest = 0;
  double unknown = 0;
  const auto project = [&](Side side, Position base) {
    const double beyond = static_cast<double>(base) - alignment.outermost(side).contig;
    farthest = std::max(farthest, std::abs(beyond));
    for (const auto& [near, far] : ends_.gaps_beyond(alignment.outermost(side).contig, side)) {
      unknown += outwards(side) * (static_cast<double>(base) - far) > 0 ? std::abs(far - near) : 0;
    }
    return alignment.outermost(side).map +
           (alignment.direction() * guide_->stretches[alignment.map] * beyond);
  };
  const auto [start, end] =
      std::minmax({project(Side::head, bases.start), project(Side::tail, bases.end)});
  return {alignment.map,      alignment.is_reversed, start, end, guide_->slack(farthest) + unknown,
          alignment.evidence, alignment.confidence};
}

}  // namespace rescaf
