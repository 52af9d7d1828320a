#include "call/loh/homozygous_runs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/copy_number/parameters.hpp"
#include "call/depth_model/depth_track.hpp"

namespace rescaf::call {
namespace {

/// Consecutive windows of a contig in which the sample has two haplotypes or more.
struct DiploidStretch {
  std::size_t contig = 0;
  BinRange windows;
  int ploidy = 0;
  double end = 0;  ///< In bp.
};

/// A short loss does not end a stretch, since a run of homozygosity may well hold a deletion.
std::vector<DiploidStretch> diploid_stretches(std::span<const CopyNumberSegment> segments,
                                              const Markers& markers) {
  std::vector<DiploidStretch> stretches;
  for (const CopyNumberSegment& segment : segments) {
    if (segment.ploidy < 2 || segment.copies < 2) {
      continue;
    }
    const BinRange windows{
        static_cast<std::size_t>(std::ceil(segment.start / marker_window_length)),
        std::min(static_cast<std::size_t>(std::ceil(segment.end / marker_window_length)),
                 markers[segment.contig].size())};
    if (stretches.empty() || stretches.back().contig != segment.contig ||
        segment.start - stretches.back().end >= params::max_focal_length) {
      stretches.push_back({segment.contig, windows, segment.ploidy});
    }
    stretches.back().windows.end = windows.end;
    stretches.back().end = segment.end;
  }
  return stretches;
}

struct MarkerSums {
  void add(const MarkerWindow& window) {
    sites += window.sites;
    markers += window.site_markers > 0 ? 1 : 0;
    length += window.sites > 0 ? marker_window_length : 0;
  }

  double sites = 0;
  double markers = 0;
  double length = 0;
};

class RunFinder {
 public:
  RunFinder(const Markers& markers, double rate, double cost, const DepthModel& model)
      : markers_(&markers), model_(&model), rate_(rate), cost_(cost) {}

  /// Adds the highest-scoring run of the stretch, and then those on either side of it.
  void add_runs(const DiploidStretch& stretch, std::vector<HomozygousRun>& runs) const {
    for (std::vector open{stretch.windows}; !open.empty();) {
      const BinRange within = open.back();
      open.pop_back();
      const auto [score, best] = best_run(stretch.contig, within);
      if (score > cost_) {
        add_run(stretch, best, score - cost_, runs);
        open.insert(open.end(), {{within.first, best.first}, {best.end, within.end}});
      }
    }
  }

 private:
  [[nodiscard]] std::pair<double, BinRange> best_run(std::size_t contig, BinRange within) const {
    std::pair<double, BinRange> best{0, {}};
    double score = 0;
    for (std::size_t first = within.first, window = first; window < within.end; ++window) {
      const MarkerWindow& own = (*markers_)[contig][window];
      score += own.markers() > 0 ? std::log(params::false_marker_fraction)
                                 : (1 - params::false_marker_fraction) * rate_ * own.sites;
      if (score <= 0) {
        score = 0;
        first = window + 1;
      } else if (score > best.first) {
        best = {score, {first, window + 1}};
      }
    }
    return best;
  }

  void add_run(const DiploidStretch& stretch, BinRange windows, double log_odds,
               std::vector<HomozygousRun>& runs) const {
    HomozygousRun run{
        stretch.contig, static_cast<double>(windows.first) * marker_window_length,
        std::min(static_cast<double>(windows.end) * marker_window_length, stretch.end), log_odds};
    MarkerSums sums;
    for (const MarkerWindow& window :
         std::span((*markers_)[stretch.contig]).subspan(windows.first, windows.size())) {
      sums.add(window);
      run.markers += window.markers() > 0 ? 1 : 0;
    }
    const std::span bins = model_->coverage[stretch.contig];
    const BinCoverage depth = total_between(bins, run.start, run.end);
    if (sums.length < params::min_run_length || !depth.is_judged()) {
      return;
    }
    run.expected_markers = rate_ * sums.sites;
    run.copies = depth.copies();
    if (const double change = run.copies - stretch.ploidy;
        std::abs(change) > params::max_neutral_change) {
      run.direction = change > 0 ? 1 : -1;
    }
    runs.push_back(run);
  }

  const Markers* markers_;
  const DepthModel* model_;
  double rate_;  ///< Windows with a marker, for each usable site.
  double cost_;
};

/// Counts the site markers of the baseline, without any gap of over `max_gap` sites.
MarkerSums baseline_markers(const Markers& markers, const PloidyMap& ploidies,
                            const DepthModel& model, double max_gap) {
  MarkerSums sums;
  for (std::size_t contig = 0; contig < markers.size(); ++contig) {
    MarkerSums gap;
    const auto end_gap = [&] {
      if (gap.sites <= max_gap) {
        sums = {sums.sites + gap.sites, sums.markers + gap.markers, sums.length + gap.length};
      }
      gap = {};
    };
    for (std::size_t number = 0; const MarkerWindow& window : markers[contig]) {
      const double at = static_cast<double>(number) * marker_window_length;
      const std::size_t bin = params::marker_window_bins * number++;
      if (bin < model.is_baseline[contig].size() && model.is_baseline[contig][bin] &&
          ploidies.at(contig, at) >= 2) {
        gap.add(window);
      }
      if (gap.markers > 0) {
        end_gap();
      }
    }
    end_gap();
  }
  return sums;
}

/// The windows whose only markers are indels, for each usable site. It is measured on each contig,
/// because a run of --part has called no others.
double indel_rate_of(std::span<const MarkerWindow> windows) {
  double sites = 1;
  double indels = 0;
  for (const MarkerWindow& window : windows) {
    sites += window.sites;
    indels += window.indels > 0 && window.site_markers == 0 ? 1 : 0;
  }
  return indels / sites;
}

}  // namespace

Heterozygosity find_homozygous_runs(Markers markers, std::span<const CopyNumberSegment> segments,
                                    const PloidyMap& ploidies, const DepthModel& model) {
  constexpr double megabase = 1e6;
  Heterozygosity found{std::move(markers), {}};
  const MarkerSums all =
      baseline_markers(found.markers, ploidies, model, std::numeric_limits<double>::max());
  const MarkerSums usual =
      baseline_markers(found.markers, ploidies, model,
                       params::max_usual_gap * all.sites / std::max(all.markers, 1.0));
  found.markers_per_megabase = usual.length > 0 ? megabase * usual.markers / usual.length : 0;
  found.is_judged = found.markers_per_megabase >= params::min_markers_per_megabase &&
                    usual.length >= params::min_run_length;
  if (found.is_judged) {
    for (const DiploidStretch& stretch : diploid_stretches(segments, found.markers)) {
      const double rate =
          (usual.markers / usual.sites) + indel_rate_of(found.markers[stretch.contig]);
      RunFinder(found.markers, rate, params::run_cost + std::log(rate * all.sites), model)
          .add_runs(stretch, found.runs);
    }
  }
  std::ranges::sort(found.runs, {},
                    [](const HomozygousRun& run) { return std::pair(run.contig, run.start); });
  return found;
}

}  // namespace rescaf::call
