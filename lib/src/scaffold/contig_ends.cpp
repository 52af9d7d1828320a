#include "scaffold/contig_ends.hpp"

#include <algorithm>
#include <cmath>

#include "support/iupac.hpp"

namespace rescaf {
namespace {

/// Crowded sites blend in more ways than a walk tries, but each crowd still has a label near it.
bool lie_along(std::span<const double> marks, std::span<const double> labels, double stretch,
               double resolution) {
  const double near = tuned::crowd_resolutions * resolution;
  std::vector<bool> is_explained(labels.size());
  double crowds = 0;
  double orphans = 0;
  for (std::size_t first = 0, last = 0; last < marks.size(); ++last) {
    if (last + 1 == marks.size() || marks[last + 1] - marks[last] > near) {
      const auto from = std::ranges::lower_bound(labels, (stretch * marks[first]) - near);
      const auto to = std::ranges::lower_bound(labels, (stretch * marks[last]) + near);
      std::fill_n(is_explained.begin() + (from - labels.begin()), to - from, true);
      ++crowds;
      orphans += from == to ? 1 : 0;
      first = last + 1;
    }
  }
  orphans += static_cast<double>(std::ranges::count(is_explained, false));
  return orphans <= tuned::most_orphan_share * (crowds + static_cast<double>(labels.size()));
}

}  // namespace

Lead lead_of(const MatchedContig& contig, double from, double reach) {
  Lead lead{distances_within(contig.fine_marks, from, reach), std::abs(reach)};
  if (lead.marks.size() > tuned::most_marks_after_gap) {
    lead.marks.resize(tuned::most_marks_after_gap);
    lead.length = lead.marks.back() + 1;
  }
  return lead;
}

double clean_end(const Match& match, Side side, int steps) {
  const std::size_t last = match.pairs.size() - 1;
  for (std::size_t i = 0; i < last; ++i) {
    if (match.pairs[side == Side::head ? i + 1 : last - i].is_clean && --steps == 0) {
      return match.pairs[side == Side::head ? i : last - i].contig;
    }
  }
  return match.pairs[last / 2].contig;
}

double ContigEnds::rest_of_contig(const Match& match, Side side) const {
  const double at = match.outermost(side).contig;
  return side == Side::head ? at : contig_->length - at;
}

double ContigEnds::rest_of_map(const Match& match, Side side) const {
  const double at = match.outermost(side).map;
  const auto length = guide_->maps[match.map].length;
  return (match.direction() * outwards(side) < 0 ? at : length - at) / guide_->stretches[match.map];
}

std::vector<std::pair<double, double>> ContigEnds::gaps_beyond(double at, Side side) const {
  std::vector<std::pair<double, double>> gaps;
  for (const BaseRange& run : contig_->n_runs) {
    const auto start = static_cast<double>(run.start);
    const auto end = static_cast<double>(run.end);
    if (run.length() >= least_gap_bases && (side == Side::head ? start < at : end > at)) {
      gaps.push_back(side == Side::head ? std::pair(end, start) : std::pair(start, end));
    }
  }
  if (side == Side::head) {
    std::ranges::reverse(gaps);
  }
  return gaps;
}

/// The placer gives up on crowded sites and on repeats, which a closer look may find to fit.
bool ContigEnds::fits_within(double from, double reach, const FreeStretch& stretch,
                             bool is_reversed, double least_fit) const {
  const std::vector<double> marks = distances_within(contig_->fine_marks, from, reach);
  const double room = std::max(stretch.end - stretch.start - std::abs(reach), guide_->spacing);
  const Places places =
      search_->find(marks, std::abs(reach), {&stretch, 1}, std::log(room) + least_fit);
  return std::ranges::any_of(
      places.best, [&](const Footprint& place) { return place.is_reversed == is_reversed; });
}

bool ContigEnds::misfits_up_to(const Match& match, Side side, double distance) const {
  const SitePair& last = match.outermost(side);
  const double reach =
      outwards(side) * std::clamp(distance, 0.0, std::max(rest_of_map(match, side), 0.0));
  const double on_map = reach * match.direction() * guide_->stretches[match.map];
  const std::size_t marks = distances_within(contig_->marks, last.contig, reach).size();
  const std::vector<double> labels =
      distances_within(guide_->maps[match.map].sites, last.map, on_map);
  if (marks < tuned::least_contradicting_marks || marks + labels.size() < tuned::telling_marks) {
    return false;
  }
  const auto [start, end] = std::minmax({last.map, last.map + on_map});
  return marks > tuned::most_filler_marks ||
         (!lie_along(distances_within(contig_->fine_marks, last.contig, reach), labels,
                     guide_->stretches[match.map], guide_->rates.model.resolution) &&
          !fits_within(last.contig, reach, {match.map, start, end}, on_map < 0,
                       tuned::least_end_fit));
}

/// A gap's size is a guess, so the first block with enough sites may lie anywhere in a wide
/// stretch.
std::optional<BaseRange> ContigEnds::misfit_after_gap(const Match& match, Side side) const {
  const SitePair& last = match.outermost(side);
  const auto gaps = gaps_beyond(last.contig, side);
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const double start = gaps[i].second;
    const double contig_end = side == Side::head ? 0 : contig_->length;
    const std::vector<double> marks = distances_within(
        contig_->marks, start, (i + 1 < gaps.size() ? gaps[i + 1].first : contig_end) - start);
    if (marks.size() < tuned::least_marks_after_gap) {
      continue;
    }
    const double block = marks[std::min(marks.size(), tuned::most_marks_after_gap) - 1] + 2;
    const double farthest = std::abs(start - last.contig) + tuned::largest_indel + block;
    const double onwards = outwards(side) * match.direction();
    const auto [low, high] = std::minmax({last.map, last.map + (onwards * farthest)});
    if (farthest > rest_of_map(match, side) ||
        fits_within(start, outwards(side) * block, {match.map, low, high}, onwards < 0,
                    tuned::least_end_fit)) {
      return std::nullopt;
    }
    const auto [from, to] = std::minmax({std::llround(gaps[0].first), std::llround(start)});
    return BaseRange{from, to};
  }
  return std::nullopt;
}

ContigEnds::Fit ContigEnds::fit_of_last(std::size_t count, const Match& match, Side side) const {
  const std::vector<double>& marks = contig_->marks;
  count = std::min(count, marks.size() - 1);
  const double from = side == Side::head ? marks[count] : marks[marks.size() - 1 - count];
  const double reach = (side == Side::head ? 0 : contig_->length) - from;
  const SitePair& near = *std::ranges::min_element(
      match.pairs, {}, [&](const SitePair& pair) { return std::abs(pair.contig - from); });
  const double stretch = guide_->stretches[match.map];
  const double start = near.map + (match.direction() * stretch * (from - near.contig));
  const double on_map = match.direction() * stretch * reach;
  const auto [low, high] = std::minmax({start, start + on_map});
  if (!gaps_beyond(from, side).empty() ||
      fits_within(from, reach, {match.map, low, high}, on_map < 0, tuned::least_trusted_fit)) {
    return Fit::good;
  }
  return lie_along(distances_within(contig_->fine_marks, from, reach),
                   distances_within(guide_->maps[match.map].sites, start, on_map), stretch,
                   guide_->rates.model.resolution)
             ? Fit::rough
             : Fit::none;
}

/// A chain may run on through a foreign end by chance, so the last marks must fit on their own.
Trust ContigEnds::trust(const Match& match, Side side, double end) const {
  if (const auto gaps = gaps_beyond(clean_end(match, side, 2), side);
      !gaps.empty() && outwards(side) * (end - gaps.front().second) > 0) {
    return Trust::little;
  }
  // A cut is never exact, so the marks next to it say nothing.
  if (end > 0 && end < contig_->length) {
    return Trust::full;
  }
  const Fit few = fit_of_last(tuned::few_end_marks, match, side);
  const Fit more = fit_of_last(tuned::more_end_marks, match, side);
  if (few == Fit::good && more == Fit::good) {
    return Trust::full;
  }
  if (more == Fit::good || (more == Fit::rough && few != Fit::none)) {
    return Trust::fair;
  }
  return few == Fit::good ? Trust::some : Trust::little;
}

}  // namespace rescaf
