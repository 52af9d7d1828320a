#include "assemble/split/split.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/parameters.hpp"
#include "assemble/split/parameters.hpp"
#include "assemble/split/repeats.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::assemble {
namespace {

enum class IntervalStatus : std::uint8_t { supported, unspanned, in_repeat };

/// The status of the interval after each site but the last.
std::vector<IntervalStatus> statuses_of(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                                        const RunData& run) {
  std::vector<IntervalStatus> statuses;
  for (const SpanSupport& interval : support_on_intervals(spans, pileup.map.sites.size())) {
    statuses.push_back(interval.holds(run.depth) ? IntervalStatus::supported
                                                 : IntervalStatus::unspanned);
  }
  for (const SiteRange& repeat : unspanned_repeats(pileup, spans, run)) {
    const std::span own = std::span(statuses).subspan(repeat.first, repeat.size() - 1);
    if (!own.empty() && std::ranges::count(own, IntervalStatus::supported) == std::ssize(own)) {
      own[own.size() / 2] = IntervalStatus::in_repeat;
    }
  }
  return statuses;
}

std::vector<SiteRange> cores_of(std::span<const IntervalStatus> statuses) {
  std::vector<SiteRange> cores;
  for (std::size_t site = 0; site < statuses.size(); ++site) {
    if (statuses[site] == IntervalStatus::supported) {
      if (cores.empty() || cores.back().last != site) {
        cores.push_back({site, site});
      }
      ++cores.back().last;
    }
  }
  return cores;
}

/// No molecule can have a flank beyond a map's outer sites, so those need only agreement.
std::vector<SiteRange> widened(Pileup& pileup, std::span<const AlignmentSpan> spans,
                               std::span<const SiteRange> cores) {
  std::vector<SiteRange> pieces(cores.size());
  for (std::size_t i = 0; i < cores.size(); ++i) {
    pieces[i].last = agreed_end(pileup, spans, cores[i].last);
  }
  reverse_pileup(pileup);
  const std::vector<AlignmentSpan> reversed_spans = spans_of(pileup);
  const std::size_t last = pileup.map.last();
  for (std::size_t i = 0; i < cores.size(); ++i) {
    pieces[i].first = last - agreed_end(pileup, reversed_spans, last - cores[i].first);
  }
  reverse_pileup(pileup);
  for (std::size_t i = 1; i < cores.size(); ++i) {
    if (pieces[i].first <= pieces[i - 1].last) {
      pieces[i - 1].last = std::clamp(std::midpoint(pieces[i].first, pieces[i - 1].last),
                                      cores[i - 1].last, cores[i].first - 1);
      pieces[i].first = pieces[i - 1].last + 1;
    }
  }
  return pieces;
}

/// A plasmid of many copies has as many more chimeras, and so is judged by its own depth.
RunData as_seen_from(const Pileup& pileup, RunData run) {
  std::vector<double> depth = depths(pileup);
  const double own = quantile_of(depth, params::own_depth_quantile);
  run.depth = own > params::high_copy_factor * run.depth ? own : run.depth;
  return run;
}

}  // namespace

std::vector<Pileup> split_at_unsupported(Pileup pileup, const RunData& run) {
  const std::vector<AlignmentSpan> spans = spans_of(pileup);
  const std::vector<IntervalStatus> statuses =
      statuses_of(pileup, spans, as_seen_from(pileup, run));
  const std::vector<double> depth = depths(pileup, AlignmentRank::primary);
  const std::vector<SiteRange> ranges = widened(pileup, spans, cores_of(statuses));
  std::vector<Pileup> pieces;
  for (const SiteRange& range : ranges) {
    if (range.size() < params::min_sites || mean_over(depth, range) < params::min_map_depth) {
      continue;
    }
    Pileup& piece = pieces.emplace_back(slice(pileup, range));
    piece.map.is_unrolled = pileup.map.is_unrolled && ranges.size() == 1;
    if (range.first > 0 && statuses[range.first - 1] == IntervalStatus::in_repeat) {
      piece.causes[0] = MapEndCause::repeat;
    }
    if (range.last < statuses.size() && statuses[range.last] == IntervalStatus::in_repeat) {
      piece.causes[1] = MapEndCause::repeat;
    }
  }
  return pieces;
}

}  // namespace rescaf::assemble
