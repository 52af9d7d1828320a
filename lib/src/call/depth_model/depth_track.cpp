#include "call/depth_model/depth_track.hpp"

#include <algorithm>

namespace rescaf::call {

DepthTrack::DepthTrack(const DepthModel& model, const PloidyRegion& region,
                       const std::vector<bool>& is_left_out)
    : contig_(region.contig), ploidy_(region.copies) {
  const std::vector<BinCoverage>& bins = model.coverage[contig_];
  BinCoverage sum;
  BinCoverage baseline;
  const std::size_t end = bin_at(region.end, bins.size());
  for (std::size_t number = bin_at(region.start, bins.size()); number < end; ++number) {
    const BinCoverage& bin = bins[number];
    if (!bin.is_judged() || model.is_outlier[contig_][number] ||
        (!is_left_out.empty() && is_left_out[number])) {
      continue;
    }
    if (model.is_baseline[contig_][number]) {
      baseline += {bin.bases, ploidy_ * bin.per_copy, bin.length};
    }
    bins_.push_back(number);
    sums_.push_back(sum += bin);
    baseline_sums_.push_back(baseline);
  }
  const auto second_arm = static_cast<std::size_t>(
      std::ranges::lower_bound(bins_, model.centromeres[contig_].value_or(0)) - bins_.begin());
  if (std::min(second_arm, bins_.size() - second_arm) >= params::min_mosaic_bins) {
    centromere_ = second_arm;
  }
}

}  // namespace rescaf::call
