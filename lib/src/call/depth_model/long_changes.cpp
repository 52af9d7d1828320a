#include "call/depth_model/long_changes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace rescaf::call {
namespace {

struct ScoredRange {
  BinRange range;
  double score = 0;
};

/// Searches a range of a track for the part with the highest score above 0.
class RangeSearch {
 public:
  RangeSearch(BinRange within, std::function<double(BinRange)> score_of)
      : within_(within), score_of_(std::move(score_of)) {}

  std::optional<BinRange> best(std::size_t centromere) {
    const bool has_arms = centromere > within_.first && centromere < within_.end;
    for (std::size_t size = params::min_mosaic_bins; size < within_.size();
         size += size / params::search_steps) {
      for (std::size_t first = within_.first; first + size < within_.end;
           first += size / params::search_steps) {
        consider({first, first + size});
      }
      consider({within_.end - size, within_.end});
      if (has_arms) {
        consider({centromere - std::min(size, centromere - within_.first), centromere});
        consider({centromere, std::min(centromere + size, within_.end)});
      }
    }
    consider(within_);
    refine();
    return best_.score > 0 ? std::optional(best_.range) : std::nullopt;
  }

 private:
  void consider(BinRange range) {
    range.first =
        range.first < within_.first + params::min_flank_bins ? within_.first : range.first;
    range.end = range.end + params::min_flank_bins > within_.end ? within_.end : range.end;
    if (range.end >= range.first + params::min_mosaic_bins) {
      if (const double score = score_of_(range); score > best_.score) {
        best_ = {range, score};
      }
    }
  }

  void refine() {
    for (std::size_t step = best_.range.size() / params::search_steps; step > 0; step /= 2) {
      consider({best_.range.first - std::min(step, best_.range.first), best_.range.end});
      consider({best_.range.first + step, best_.range.end});
      consider({best_.range.first, best_.range.end - step});
      consider({best_.range.first, best_.range.end + step});
    }
  }

  BinRange within_;
  std::function<double(BinRange)> score_of_;
  ScoredRange best_{{}, -std::numeric_limits<double>::max()};
};

/// By how many nats a part differs from the rest of the range more than chance would have it.
double step_score(BinRange part, BinRange within, const DepthTrack& track,
                  const DepthModel& model) {
  if (within.size() - part.size() < params::min_mosaic_bins) {
    return -std::numeric_limits<double>::max();
  }
  const BinCoverage own = track.sum(part);
  const BinCoverage rest = track.sum(within) - own;
  return model.odds_of_step(own, rest) - params::two_ends_cost -
         model.search_cost(std::min(own.length, rest.length));
}

/// The same against the baseline, from which the part's own bins are taken out.
double change_score(BinRange part, const DepthTrack& track, const DepthModel& model) {
  const BinCoverage own = track.sum(part);
  const BinCoverage shared = track.baseline_sum(part);
  const BinCoverage reference = model.baseline - shared;
  if (reference.length <
          std::max(params::min_baseline_ratio * shared.length, params::min_baseline_length) ||
      reference.bases <= 0) {
    return -std::numeric_limits<double>::max();
  }
  const double copies = own.copies() / reference.copies();
  const double change = std::abs(copies - track.ploidy());
  const double odds =
      change < (track.ploidy() > 0 ? params::min_mosaic_change : params::min_unexpected_copies)
          ? 0
          : squared(change) /
                model.variance_against(own, (copies + track.ploidy()) / 2, reference) / 2;
  const auto is_fixed = [&](std::size_t at) {
    return at == 0 || at == track.centromere() || at == track.all().end;
  };
  const std::array costs{params::two_ends_cost, params::one_end_cost, params::whole_contig_cost};
  const double score = odds - model.search_cost(own.length) -
                       costs.at((is_fixed(part.first) ? 1U : 0U) + (is_fixed(part.end) ? 1U : 0U));
  return score +
         (score > 0 ? params::length_preference * std::log(own.length / params::wave_window) : 0);
}

/// Joins the most similar neighbours of one state, until all that are left clearly differ.
void join_similar(std::vector<TrackSegment>& segments, bool joins_all_unchanged,
                  const DepthTrack& track, const DepthModel& model) {
  while (segments.size() > 1) {
    std::pair<double, std::size_t> weakest{params::min_step_score, 0};
    for (std::size_t i = 1; i < segments.size(); ++i) {
      if (segments[i - 1].is_changed == segments[i].is_changed) {
        const double odds = joins_all_unchanged && !segments[i].is_changed
                                ? 0
                                : model.odds_of_step(track.sum(segments[i - 1].range),
                                                     track.sum(segments[i].range));
        weakest = std::min(weakest, {odds, i});
      }
    }
    if (weakest.second == 0) {
      return;
    }
    segments[weakest.second - 1].range.end = segments[weakest.second].range.end;
    segments.erase(segments.begin() + static_cast<std::ptrdiff_t>(weakest.second));
  }
}

void add_flanks(BinRange part, BinRange within, std::vector<BinRange>& ranges) {
  for (const BinRange flank :
       {BinRange{within.first, part.first}, BinRange{part.end, within.end}}) {
    if (flank.size() > 0) {
      ranges.push_back(flank);
    }
  }
}

void sort_segments(std::vector<TrackSegment>& segments) {
  std::ranges::sort(segments, {}, [](const TrackSegment& one) { return one.range.first; });
}

}  // namespace

std::vector<BinRange> split_at_steps(const DepthTrack& track, const DepthModel& model) {
  std::vector<TrackSegment> segments;
  for (std::vector open(track.all().size() > 0 ? 1 : 0, track.all()); !open.empty();) {
    const BinRange within = open.back();
    open.pop_back();
    const auto score_of = [&](BinRange part) { return step_score(part, within, track, model); };
    if (const auto part = RangeSearch(within, score_of).best(0)) {
      open.push_back(*part);
      add_flanks(*part, within, open);
    } else {
      segments.push_back({within});
    }
  }
  sort_segments(segments);
  join_similar(segments, false, track, model);
  std::vector<BinRange> ranges(segments.size());
  std::ranges::transform(segments, ranges.begin(), &TrackSegment::range);
  return ranges;
}

std::vector<TrackSegment> compare_with_baseline(const DepthTrack& track,
                                                std::span<const BinRange> ranges,
                                                const DepthModel& model) {
  const auto score_of = [&](BinRange part) { return change_score(part, track, model); };
  std::vector<TrackSegment> segments;
  for (std::vector open(ranges.begin(), ranges.end()); !open.empty();) {
    const BinRange within = open.back();
    open.pop_back();
    const auto part = RangeSearch(within, score_of).best(track.centromere());
    segments.push_back({part.value_or(within), part.has_value()});
    add_flanks(segments.back().range, within, open);
  }
  sort_segments(segments);
  join_similar(segments, true, track, model);
  return segments;
}

}  // namespace rescaf::call
