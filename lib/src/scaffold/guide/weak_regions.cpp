#include "scaffold/guide/weak_regions.hpp"

#include <algorithm>
#include <vector>

#include "scaffold/guide/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf {
namespace {

double median_of(std::span<const MapSupport> support, float MapSupport::* value) {
  std::vector<double> values(support.size());
  std::ranges::transform(support, values.begin(), value);
  return values.empty() ? 0 : quantile_of(values);
}

}  // namespace

void flag_weak_regions(std::span<GuideMap> maps, std::span<const MapSupport> support) {
  // A column that is low nearly everywhere has not been filled in.
  const double usual_coverage = median_of(support, &MapSupport::coverage);
  const bool has_spans =
      median_of(support, &MapSupport::spanning_percent) > params::min_spanning_percent;
  bool follows_suspect_region = false;
  for (const MapSupport& label : support) {
    std::vector<SuspectRegion>& suspect_regions = maps[label.map].suspect_regions;
    const auto at = static_cast<double>(label.at);
    const bool is_inner = std::min(at, maps[label.map].length - at) > params::weak_map_end;
    const bool is_unspanned = has_spans && label.spanning_percent >= 0 &&
                              label.spanning_percent < params::min_spanning_percent;
    const bool is_thin =
        label.coverage >= 0 && label.coverage < params::min_coverage_fraction * usual_coverage;
    const bool is_weak = is_inner && (is_unspanned || is_thin);
    if (is_weak) {
      if (!follows_suspect_region || suspect_regions.empty()) {
        suspect_regions.push_back({SuspectRegion::Cause::low_coverage, at, at, std::nullopt});
      }
      suspect_regions.back().end = at;
      suspect_regions.back().cause =
          is_unspanned ? SuspectRegion::Cause::unspanned : suspect_regions.back().cause;
    }
    follows_suspect_region = is_weak;
  }
}

}  // namespace rescaf
