#include "scaffold/align/end_checker.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/align/parameters.hpp"
#include "scaffold/parameters.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {
namespace {

/// Dense sites merge in more ways than `ContigWalk` tries, but each cluster of them should still
/// have a label near it.
bool lie_along(std::span<const double> resolved_sites, std::span<const double> labels,
               double stretch, double resolution) {
  const double near = params::end_match_resolutions * resolution;
  std::vector<bool> is_explained(labels.size());
  double site_clusters = 0;
  double unpaired = 0;
  for (std::size_t first = 0, last = 0; last < resolved_sites.size(); ++last) {
    if (last + 1 == resolved_sites.size() ||
        resolved_sites[last + 1] - resolved_sites[last] > near) {
      const auto from = std::ranges::lower_bound(labels, (stretch * resolved_sites[first]) - near);
      const auto to = std::ranges::lower_bound(labels, (stretch * resolved_sites[last]) + near);
      std::fill_n(is_explained.begin() + (from - labels.begin()), to - from, true);
      ++site_clusters;
      unpaired += from == to ? 1 : 0;
      first = last + 1;
    }
  }
  unpaired += static_cast<double>(std::ranges::count(is_explained, false));
  return unpaired <=
         params::max_unpaired_fraction * (site_clusters + static_cast<double>(labels.size()));
}

}  // namespace

EndSites end_sites_of(const AlignedContig& contig, double from, double reach) {
  EndSites end_sites{distances_within(contig.fine_sites, from, reach), std::abs(reach)};
  if (end_sites.resolved_sites.size() > params::max_searched_sites) {
    end_sites.resolved_sites.resize(params::max_searched_sites);
    end_sites.length = end_sites.resolved_sites.back() + 1;
  }
  return end_sites;
}

double clean_end(const ContigAlignment& alignment, Side side, int steps) {
  const std::size_t last = alignment.pairs.size() - 1;
  for (std::size_t i = 0; i < last; ++i) {
    if (alignment.pairs[side == Side::head ? i + 1 : last - i].is_clean && --steps == 0) {
      return alignment.pairs[side == Side::head ? i : last - i].contig;
    }
  }
  return alignment.pairs[last / 2].contig;
}

double EndChecker::rest_of_contig(const ContigAlignment& alignment, Side side) const {
  const double at = alignment.outermost(side).contig;
  return side == Side::head ? at : contig_->length - at;
}

double EndChecker::rest_of_map(const ContigAlignment& alignment, Side side) const {
  const double at = alignment.outermost(side).map;
  const auto length = guide_->maps[alignment.map].length;
  return (alignment.direction() * outwards(side) < 0 ? at : length - at) /
         guide_->stretches[alignment.map];
}

std::vector<std::pair<double, double>> EndChecker::gaps_beyond(double at, Side side) const {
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

/// The aligner gives up on dense sites and on repeats, which a closer look may find to fit.
bool EndChecker::fits_within(double from, double reach, const FreeStretch& stretch,
                             bool is_reversed, double least_fit) const {
  const std::vector<double> resolved_sites = distances_within(contig_->fine_sites, from, reach);
  const double room = std::max(stretch.end - stretch.start - std::abs(reach), guide_->spacing);
  const Places places =
      search_->find(resolved_sites, std::abs(reach), {&stretch, 1}, std::log(room) + least_fit);
  return std::ranges::any_of(
      places.best, [&](const MapInterval& place) { return place.is_reversed == is_reversed; });
}

bool EndChecker::misfits_up_to(const ContigAlignment& alignment, Side side, double distance) const {
  const PositionPair& last = alignment.outermost(side);
  const double reach =
      outwards(side) * std::clamp(distance, 0.0, std::max(rest_of_map(alignment, side), 0.0));
  const double on_map = reach * alignment.direction() * guide_->stretches[alignment.map];
  const std::size_t resolved_sites =
      distances_within(contig_->resolved_sites, last.contig, reach).size();
  const std::vector<double> labels =
      distances_within(guide_->maps[alignment.map].sites, last.map, on_map);
  if (resolved_sites < params::min_contradicting_sites ||
      resolved_sites + labels.size() < params::min_contradicting_points) {
    return false;
  }
  const auto [start, end] = std::minmax({last.map, last.map + on_map});
  return resolved_sites > params::max_small_contig_sites ||
         (!lie_along(distances_within(contig_->fine_sites, last.contig, reach), labels,
                     guide_->stretches[alignment.map], guide_->rates.model.resolution) &&
          !fits_within(last.contig, reach, {alignment.map, start, end}, on_map < 0,
                       params::min_end_fit));
}

/// A gap's size is a guess, so the first block with enough sites may lie anywhere in a wide
/// stretch.
std::optional<BaseRange> EndChecker::misfit_after_gap(const ContigAlignment& alignment,
                                                      Side side) const {
  const PositionPair& last = alignment.outermost(side);
  const auto gaps = gaps_beyond(last.contig, side);
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const double start = gaps[i].second;
    const double contig_end = side == Side::head ? 0 : contig_->length;
    const std::vector<double> resolved_sites =
        distances_within(contig_->resolved_sites, start,
                         (i + 1 < gaps.size() ? gaps[i + 1].first : contig_end) - start);
    if (resolved_sites.size() < params::min_sites_after_gap) {
      continue;
    }
    const double block =
        resolved_sites[std::min(resolved_sites.size(), params::max_searched_sites) - 1] + 2;
    const double farthest = std::abs(start - last.contig) + params::largest_indel + block;
    const double onwards = outwards(side) * alignment.direction();
    const auto [low, high] = std::minmax({last.map, last.map + (onwards * farthest)});
    if (farthest > rest_of_map(alignment, side) ||
        fits_within(start, outwards(side) * block, {alignment.map, low, high}, onwards < 0,
                    params::min_end_fit)) {
      return std::nullopt;
    }
    const auto [from, to] = std::minmax({std::llround(gaps[0].first), std::llround(start)});
    return BaseRange{from, to};
  }
  return std::nullopt;
}

EndChecker::EndFit EndChecker::fit_of_last(std::size_t count, const ContigAlignment& alignment,
                                           Side side) const {
  const std::vector<double>& resolved_sites = contig_->resolved_sites;
  count = std::min(count, resolved_sites.size() - 1);
  const double from = side == Side::head ? resolved_sites[count]
                                         : resolved_sites[resolved_sites.size() - 1 - count];
  const double reach = (side == Side::head ? 0 : contig_->length) - from;
  const PositionPair& near = *std::ranges::min_element(
      alignment.pairs, {}, [&](const PositionPair& pair) { return std::abs(pair.contig - from); });
  const double stretch = guide_->stretches[alignment.map];
  const double start = near.map + (alignment.direction() * stretch * (from - near.contig));
  const double on_map = alignment.direction() * stretch * reach;
  const auto [low, high] = std::minmax({start, start + on_map});
  if (!gaps_beyond(from, side).empty() ||
      fits_within(from, reach, {alignment.map, low, high}, on_map < 0, params::min_trusted_fit)) {
    return EndFit::good;
  }
  return lie_along(distances_within(contig_->fine_sites, from, reach),
                   distances_within(guide_->maps[alignment.map].sites, start, on_map), stretch,
                   guide_->rates.model.resolution)
             ? EndFit::rough
             : EndFit::none;
}

/// A chain may run on through a foreign end by chance, so the last sites must fit on their own.
EndSupport EndChecker::end_support(const ContigAlignment& alignment, Side side, double end) const {
  if (const auto gaps = gaps_beyond(clean_end(alignment, side, 2), side);
      !gaps.empty() && outwards(side) * (end - gaps.front().second) > 0) {
    return EndSupport::little;
  }
  // A cut is never exact, so the sites next to it say nothing.
  if (end > 0 && end < contig_->length) {
    return EndSupport::full;
  }
  const EndFit few = fit_of_last(params::few_end_sites, alignment, side);
  const EndFit more = fit_of_last(params::more_end_sites, alignment, side);
  if (few == EndFit::good && more == EndFit::good) {
    return EndSupport::full;
  }
  if (more == EndFit::good || (more == EndFit::rough && few != EndFit::none)) {
    return EndSupport::fair;
  }
  return few == EndFit::good ? EndSupport::some : EndSupport::little;
}

}  // namespace rescaf
