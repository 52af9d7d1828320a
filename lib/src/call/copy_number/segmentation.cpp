#include "call/copy_number/segmentation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/copy_number/parameters.hpp"
#include "call/copy_number/pieces.hpp"
#include "call/depth/parameters.hpp"
#include "call/depth_model/long_changes.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// Finds the pieces of one region, in the order in which they are laid over each other.
class PieceFinder {
 public:
  PieceFinder(const PloidyRegion& region, const ContigCalls& calls, const DepthModel& model,
              double bases_per_count)
      : region_(region),
        calls_(&calls),
        model_(&model),
        bases_per_count_(bases_per_count),
        bins_(model.coverage[region.contig]),
        all_{bin_at(region.start, bins_.size()), bin_at(region.end, bins_.size())},
        is_focal_(bins_.size()) {}

  std::vector<Piece> find() && {
    if (!sum_of(all_).is_judged()) {
      return {};
    }
    const std::vector<CopyRun> runs =
        whole_copy_runs(bins_, all_, region_.copies, calls_->borders, bases_per_count_);
    std::vector<CopyRun> focal = focal_among(runs);
    if (!focal.empty()) {
      add_long_pieces();
      std::erase_if(focal, [&](const CopyRun& run) { return is_part_of_long_change(run); });
      pieces_.clear();
    }
    for (const CopyRun& run : focal) {
      leave_out(run.bins);
    }
    for (const MosaicVariant& variant : calls_->mosaics) {
      leave_out(variant.bins);
    }
    add_long_pieces();
    for (const CopyRun& run : runs) {
      // At a low depth, a run of whole copies can be clear though it is no clear mosaic.
      if (run.copies != region_.copies && (is_long(run) || runs.size() == 1) &&
          piece_under(run.bins).finding == Finding::no_change) {
        add_whole_run(run);
      }
    }
    std::ranges::for_each(calls_->mosaics, [&](const MosaicVariant& one) { add_mosaic(one); });
    std::ranges::for_each(focal, [&](const CopyRun& run) { add_whole_run(run); });
    return std::move(pieces_);
  }

 private:
  [[nodiscard]] BinCoverage sum_of(BinRange range) const {
    return total_of(bins_.subspan(range.first, range.size()));
  }

  [[nodiscard]] bool is_long(const CopyRun& run) const {
    return calls_->borders.length_of(run.bins) >= params::max_focal_length;
  }

  void leave_out(BinRange range) {
    std::fill_n(is_focal_.begin() + static_cast<std::ptrdiff_t>(range.first), range.size(), true);
  }

  /// The short runs that differ from the nearest long ones, or from the ploidy if there are none.
  [[nodiscard]] std::vector<CopyRun> focal_among(std::span<const CopyRun> runs) const {
    const auto is_long_run = [&](const CopyRun& run) { return is_long(run); };
    std::vector<CopyRun> focal;
    std::optional<int> before;
    for (auto run = runs.begin(); run != runs.end() && runs.size() > 1; ++run) {
      const auto next = std::find_if(run, runs.end(), is_long_run);
      const int after = next != runs.end() ? next->copies : before.value_or(region_.copies);
      if (next == run) {
        before = run->copies;
      } else if (run->copies != after || run->copies != before.value_or(after)) {
        focal.push_back(*run);
      }
    }
    return focal;
  }

  /// The border within `range` at which the two pieces fit best, or a junction or the centromere
  /// fits nearly as well. Masked bins go to a piece that is not changed.
  [[nodiscard]] std::size_t best_border(BinRange range, const Piece& left,
                                        const Piece& right) const {
    const double before = std::max(left.copies, params::background_copies);
    const double after = std::max(right.copies, params::background_copies);
    const double log_ratio = std::log(before / after);
    std::pair best(-std::numeric_limits<double>::max(), range.first);
    double score = 0;
    for (std::size_t bin = range.first; bin <= range.end; ++bin) {
      const bool is_expected =
          calls_->borders.steps[bin] || bin == model_->centromeres[region_.contig];
      const double own =
          score + (is_expected ? params::change_cost - params::junction_change_cost : 0);
      if (own > best.first || (own == best.first && left.finding == Finding::no_change)) {
        best = {own, bin};
      }
      if (!is_focal_[bin]) {
        score += ((bins_[bin].bases * log_ratio) - (bins_[bin].per_copy * (before - after))) /
                 bases_per_count_;
      }
    }
    return best.second;
  }

  void add_long_pieces() {
    const DepthTrack track(*model_, region_, is_focal_);
    BinRange previous;
    for (const auto& [range, is_changed] :
         compare_with_baseline(track, split_at_steps(track, *model_), *model_)) {
      Piece piece{all_, is_changed ? Finding::change : Finding::no_change,
                  is_changed ? track.sum(range).copies() : region_.copies};
      if (!pieces_.empty()) {
        const std::size_t shift = range.first == track.centromere()
                                      ? 0
                                      : std::min(params::max_end_shift,
                                                 (std::min(previous.size(), range.size()) - 1) / 2);
        piece.bins.first = pieces_.back().bins.end =
            best_border({track.bin(range.first - 1 - shift) + 1, track.bin(range.first + shift)},
                        pieces_.back(), piece);
      }
      pieces_.push_back(piece);
      previous = range;
    }
    if (pieces_.empty()) {
      pieces_.push_back({all_, Finding::no_change, static_cast<double>(region_.copies)});
    }
  }

  /// The topmost piece at the middle of a range.
  [[nodiscard]] const Piece& piece_under(BinRange range) const {
    const std::size_t middle = range.first + (range.size() / 2);
    return *std::ranges::find_if(pieces_.rbegin(), pieces_.rend(), [&](const Piece& piece) {
      return piece.bins.first <= middle && middle < piece.bins.end;
    });
  }

  [[nodiscard]] bool is_at_junction(const CopyRun& run) const {
    return calls_->borders.steps[run.bins.first] || calls_->borders.steps[run.bins.end];
  }

  /// Where a wave adds to a mosaic, a part of it can look like a whole change.
  [[nodiscard]] bool is_part_of_long_change(const CopyRun& run) const {
    const Piece& piece = piece_under(run.bins);
    const BinCoverage own = sum_of(
        {std::max(run.bins.first, piece.bins.first), std::min(run.bins.end, piece.bins.end)});
    const BinCoverage rest = sum_of(piece.bins) - own;
    return piece.finding == Finding::change && !is_at_junction(run) && own.is_judged() &&
           rest.length >= params::min_rest_of_mosaic &&
           (rest.copies() - region_.copies) * (own.copies() - region_.copies) > 0 &&
           std::abs(rest.copies() - region_.copies) > params::max_whole_offset &&
           model_->odds_of_step(own, rest) < params::min_step_score;
  }

  void add_mosaic(const MosaicVariant& variant) {
    const BinCoverage sum = sum_of(variant.bins);
    if (variant.bins.first < all_.first || variant.bins.end > all_.end || !sum.is_judged()) {
      return;
    }
    const double around = piece_under(variant.bins).copies;
    if (variant.direction * (sum.copies() - around) > 0 &&
        2 * model_->odds_against(sum, around) > squared(params::min_confirming_deviations)) {
      // A loss on a gained chromosome may leave it normal.
      const bool is_changed = 2 * model_->odds_against(sum, region_.copies) >
                              squared(params::min_confirming_deviations);
      pieces_.push_back(
          {variant.bins, is_changed ? Finding::mosaic_change : Finding::no_change, sum.copies()});
    }
  }

  void add_whole_run(const CopyRun& run) {
    const BinCoverage sum = sum_of(run.bins);
    if (!sum.is_judged()) {
      return;
    }
    const Piece& under = piece_under(run.bins);
    const bool is_under_whole =
        std::abs(under.copies - std::round(under.copies)) < params::max_whole_offset;
    const bool is_clear = std::abs(sum.copies() - under.copies) >= params::min_focal_step &&
                          model_->odds_against(sum, under.copies) >
                              params::focal_cost + model_->search_cost(params::min_segment_length);
    if (is_clear ||
        (is_at_junction(run) && is_under_whole && under.finding != Finding::mosaic_change &&
         run.copies != std::lround(under.copies) &&
         (sum.copies() - under.copies) * (run.copies - under.copies) > 0)) {
      pieces_.push_back({run.bins,
                         run.copies == region_.copies ? Finding::no_change : Finding::change,
                         sum.copies(), true});
    }
  }

  PloidyRegion region_;
  const ContigCalls* calls_;
  const DepthModel* model_;
  double bases_per_count_;
  std::span<const BinCoverage> bins_;
  BinRange all_;
  std::vector<bool> is_focal_;
  std::vector<Piece> pieces_;
};

}  // namespace

void segment_region(const PloidyRegion& region, const ContigCalls& calls, const DepthModel& model,
                    double bases_per_count, Segmentation& out) {
  add_segments(PieceFinder(region, calls, model, bases_per_count).find(), region, calls.borders,
               model, out);
}

}  // namespace rescaf::call
