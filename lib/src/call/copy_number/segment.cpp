#include "call/copy_number/segment.hpp"

#include <algorithm>
#include <cmath>

#include "call/copy_number/parameters.hpp"
#include "call/depth/parameters.hpp"
#include "call/filter/parameters.hpp"

namespace rescaf::call {
namespace {

double detection_limit(const BinCoverage& sum, int ploidy, SegmentExtent extent,
                       const DepthModel& model) {
  const double cost =
      model.search_cost(sum.length) +
      (extent == SegmentExtent::part ? params::two_ends_cost : params::whole_contig_cost);
  // A gain is harder to see than a loss, because more copies are noisier.
  const auto limit_at = [&](double copies) {
    return (std::sqrt(2 * cost) + params::power_deviations) *
           std::sqrt(model.variance_of(sum, copies));
  };
  const double least = ploidy > 0 ? params::min_mosaic_change : params::min_unexpected_copies;
  const bool can_be_mosaic = sum.length >= params::min_mosaic_bins * params::bin_length;
  return std::max(limit_at(ploidy + (limit_at(ploidy) / 2)), can_be_mosaic ? least : 1);
}

void set_change(CopyNumberSegment& segment, const BinCoverage& sum, bool is_mosaic,
                const DepthModel& model) {
  const bool is_gain = segment.estimate > segment.ploidy;
  const int nearest = static_cast<int>(std::lround(segment.estimate));
  const int whole =
      is_gain ? std::max(nearest, segment.ploidy + 1) : std::min(nearest, segment.ploidy - 1);
  const double deviations = sum.length < params::max_focal_length ? params::focal_whole_deviations
                                                                  : params::whole_deviations;
  const double tolerance =
      std::max(deviations * std::sqrt(model.variance_of(sum, whole)), params::whole_tolerance);
  segment.copies = whole;
  if (segment.is_amplified() || (!is_mosaic && std::abs(segment.estimate - whole) <= tolerance)) {
    segment.state = is_gain ? CopyState::gain : CopyState::loss;
  } else {
    segment.state = is_gain ? CopyState::mosaic_gain : CopyState::mosaic_loss;
    segment.copies = nearest;
  }
  segment.log_odds = model.odds_against(sum, segment.ploidy);
}

}  // namespace

int CopyNumberSegment::direction() const {
  if (state == CopyState::normal || state == CopyState::uncertain) {
    return 0;
  }
  return state == CopyState::gain || state == CopyState::mosaic_gain ? 1 : -1;
}

bool CopyNumberSegment::is_amplified() const {
  return copies >= ploidy + params::min_amplicon_copies;
}

double CopyNumberSegment::cell_fraction() const {
  const double change = std::abs(estimate - ploidy);
  return is_mosaic() ? change / std::ceil(change) : std::abs(direction());
}

CopyNumberSegment measure_segment(const BinCoverage& sum, int ploidy, Finding finding,
                                  SegmentExtent extent, const DepthModel& model) {
  CopyNumberSegment segment;
  segment.extent = extent;
  segment.copies = segment.ploidy = ploidy;
  segment.estimate = sum.copies();
  segment.deviation = std::sqrt(model.variance_of(sum, segment.estimate));
  segment.detection_limit = detection_limit(sum, ploidy, extent, model);
  segment.judged_length = sum.length;
  if (finding != Finding::no_change && segment.estimate != ploidy) {
    set_change(segment, sum, finding == Finding::mosaic_change, model);
    return segment;
  }
  const double other = segment.estimate < ploidy ? ploidy - 1 : ploidy + 1;
  segment.log_odds = model.odds_against(sum, other) - model.odds_against(sum, ploidy);
  if (std::abs(segment.estimate - ploidy) + (params::interval_deviations * segment.deviation) >=
      1) {
    segment.state = CopyState::uncertain;
  }
  return segment;
}

double detection_limit_of(double length, const DepthModel& model) {
  const BinCoverage all = total_of(model.coverage);
  return all.is_judged() ? detection_limit({0, all.per_copy * length / all.length, length}, 2,
                                           SegmentExtent::part, model)
                         : 0;
}

}  // namespace rescaf::call
