#include "call/depth/panel.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "call/depth/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// The mean of the samples that agree with the median. It is nothing if the bin must be masked.
std::optional<double> shared_bias(std::vector<double>& depths) {
  const std::size_t samples = depths.size();
  const double median = quantile_of(depths);
  std::erase_if(
      depths, [&](double own) { return std::abs(own - median) > params::max_panel_disagreement; });
  const double mean =
      std::reduce(depths.begin(), depths.end()) / static_cast<double>(depths.size());
  return 2 * depths.size() > samples && std::abs(mean - 1) <= params::max_panel_bias
             ? std::optional(mean)
             : std::nullopt;
}

}  // namespace

RelativeDepth relative_depth(const Coverage& coverage, const PloidyMap& ploidies) {
  RelativeDepth relative;
  for (std::size_t contig = 0; contig < coverage.size(); ++contig) {
    const std::span bins = coverage[contig];
    std::vector<float>& own = relative.emplace_back(bins.size(), -1.F);
    for (const PloidyRegion& region : ploidies.regions_of(contig)) {
      const std::size_t first = bin_at(region.start, bins.size());
      const std::size_t end = bin_at(region.end, bins.size());
      for (std::size_t bin = first; bin < end && region.copies > 0; ++bin) {
        const std::size_t low = std::max(bin, first + params::panel_bins) - params::panel_bins;
        const std::size_t high = std::min(bin + params::panel_bins + 1, end);
        if (const BinCoverage sum = total_of(bins.subspan(low, high - low)); sum.is_judged()) {
          own[bin] = static_cast<float>(sum.copies() / region.copies);
        }
      }
    }
  }
  return relative;
}

void correct_by_panel(Coverage& coverage, std::span<const RelativeDepth* const> panel) {
  std::vector<double> depths;
  for (std::size_t contig = 0; contig < coverage.size(); ++contig) {
    for (std::size_t number = 0; number < coverage[contig].size(); ++number) {
      depths.clear();
      for (const RelativeDepth* const normal : panel) {
        if (const double own = (*normal)[contig][number]; own >= 0) {
          depths.push_back(own);
        }
      }
      BinCoverage& bin = coverage[contig][number];
      if (const std::optional<double> bias = depths.empty() ? 1.0 : shared_bias(depths)) {
        bin.per_copy *= *bias;
      } else {
        bin = {};
      }
    }
  }
}

}  // namespace rescaf::call
