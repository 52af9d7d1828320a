#include "call/copy_number/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "call/copy_number/parameters.hpp"
#include "call/depth/parameters.hpp"
#include "call/filter/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// Bins that the same change covers, or no change.
struct VisibleRun {
  BinRange bins;
  const Piece* change;
};

std::vector<VisibleRun> visible_runs(std::span<const Piece> pieces, BinRange all) {
  std::vector<const Piece*> topmost(all.size());
  for (const Piece& piece : pieces) {
    std::fill_n(topmost.begin() + static_cast<std::ptrdiff_t>(piece.bins.first - all.first),
                piece.bins.size(), piece.finding == Finding::no_change ? nullptr : &piece);
  }
  std::vector<VisibleRun> runs;
  for (std::size_t bin = all.first; const Piece* const change : topmost) {
    if (runs.empty() || runs.back().change != change) {
      runs.push_back({{bin, bin}, change});
    }
    runs.back().bins.end = ++bin;
  }
  return runs;
}

class SegmentMaker {
 public:
  SegmentMaker(const PloidyRegion& region, const BinBorders& borders, const DepthModel& model)
      : region_(region), borders_(&borders), model_(&model), bins_(model.coverage[region.contig]) {}

  /// Outliers are left out, unless they are what the run is about.
  [[nodiscard]] BinCoverage sum_of(const VisibleRun& run) const {
    BinRange range = run.bins;
    const bool is_own = run.change != nullptr && run.change->is_whole_run;
    // An amplicon covers only a part of the bins at its ends.
    if (is_own && run.change->copies >= region_.copies + params::min_amplicon_copies &&
        judged({range.first + 1, std::max(range.end - 1, range.first + 1)}).is_judged()) {
      range = {range.first + 1, range.end - 1};
    }
    BinCoverage usual;
    for (std::size_t bin = range.first; bin < range.end; ++bin) {
      usual += model_->is_outlier[region_.contig][bin] ? BinCoverage{} : bins_[bin];
    }
    const BinCoverage all = judged(range);
    const bool is_short = borders_->length_of(range) < params::max_focal_length;
    return is_own || (is_short && run.change != nullptr) || !usual.is_judged() ? all : usual;
  }

  [[nodiscard]] CopyNumberSegment measure(const VisibleRun& span, const BinCoverage& sum) const {
    CopyNumberSegment segment = measure_segment(
        sum, region_.copies, span.change != nullptr ? span.change->finding : Finding::no_change,
        extent_of(span.bins), *model_);
    place(span.bins, segment);
    if (span.change != nullptr) {
      for (const std::size_t border : {span.bins.first, span.bins.end}) {
        segment.log_odds += borders_->steps[border] ? params::expected_step_reward : 0;
      }
      // The variance of a long stretch, times its length, is the noise of each bp.
      const double error = params::end_error_lengths * sum.length *
                           model_->noise.counting_variance(sum, segment.estimate) /
                           squared(segment.estimate - segment.ploidy);
      segment.start_error = error_at(span.bins.first, std::min(error, sum.length / 2));
      segment.end_error = error_at(span.bins.end, std::min(error, sum.length / 2));
    }
    return segment;
  }

  void place(BinRange range, CopyNumberSegment& segment) const {
    const auto position = [&](std::size_t border) {
      if (border == bin_at(region_.start, bins_.size())) {
        return region_.start;
      }
      return border == bin_at(region_.end, bins_.size())
                 ? std::min(region_.end, borders_->at.back())
                 : borders_->at[border];
    };
    segment.contig = region_.contig;
    segment.start = position(range.first);
    segment.end = position(range.end);
    segment.judged_length = judged(range).length;
  }

 private:
  [[nodiscard]] BinCoverage judged(BinRange range) const {
    return total_of(bins_.subspan(range.first, range.size()));
  }

  [[nodiscard]] SegmentExtent extent_of(BinRange range) const {
    const auto is_about = [&](BinRange whole) {
      const std::size_t first = std::max(range.first, whole.first);
      const double shared = judged({first, std::max(std::min(range.end, whole.end), first)}).length;
      return shared >=
             params::min_extent_fraction * std::max(judged(whole).length, judged(range).length);
    };
    const std::size_t centromere = model_->centromeres[region_.contig].value_or(0);
    if (is_about({0, bins_.size()})) {
      return SegmentExtent::contig;
    }
    if (is_about({0, centromere})) {
      return SegmentExtent::p_arm;
    }
    return is_about({centromere, bins_.size()}) ? SegmentExtent::q_arm : SegmentExtent::part;
  }

  /// A change may begin anywhere in the masked bins at its border.
  [[nodiscard]] double error_at(std::size_t border, double by_noise) const {
    if (border == 0 || border == bins_.size()) {
      return 0;
    }
    if (borders_->steps[border]) {
      return params::bin_length;
    }
    BinRange masked{border, border};
    while (masked.first > 0 && !bins_[masked.first - 1].is_judged()) {
      --masked.first;
    }
    while (masked.end < bins_.size() && !bins_[masked.end].is_judged()) {
      ++masked.end;
    }
    return std::max(by_noise, params::bin_length) + borders_->length_of(masked);
  }

  PloidyRegion region_;
  const BinBorders* borders_;
  const DepthModel* model_;
  std::span<const BinCoverage> bins_;
};

}  // namespace

void add_segments(std::span<const Piece> pieces, const PloidyRegion& region,
                  const BinBorders& borders, const DepthModel& model, Segmentation& out) {
  if (pieces.empty()) {
    return;
  }
  const SegmentMaker maker(region, borders, model);
  const std::size_t bins = model.coverage[region.contig].size();
  const std::vector<VisibleRun> runs =
      visible_runs(pieces, {bin_at(region.start, bins), bin_at(region.end, bins)});
  std::map<const Piece*, std::pair<BinRange, BinCoverage>> visible;
  for (const VisibleRun& run : runs) {
    auto& [span, sum] = visible.try_emplace(run.change, run.bins, BinCoverage{}).first->second;
    span.end = run.bins.end;
    sum += maker.sum_of(run);
  }
  for (const VisibleRun& run : runs) {
    const auto [span, sum] =
        run.change != nullptr ? visible.at(run.change) : std::pair(run.bins, maker.sum_of(run));
    if (!sum.is_judged()) {
      continue;
    }
    CopyNumberSegment segment = maker.measure({span, run.change}, sum);
    if (segment.direction() != 0 && span.first == run.bins.first) {
      out.changes.push_back(segment);
    }
    maker.place(run.bins, segment);
    // A sliver between two changes may belong to either.
    const bool is_sliver = segment.state == CopyState::uncertain && runs.size() > 1 &&
                           segment.judged_length < params::min_segment_length;
    if (!is_sliver) {
      out.segments.push_back(segment);
    }
  }
}

}  // namespace rescaf::call
