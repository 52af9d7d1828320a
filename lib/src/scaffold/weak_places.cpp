#include "scaffold/weak_places.hpp"

#include <algorithm>
#include <vector>

#include "scaffold/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf {
namespace {

double median_of(std::span<const MapSupport> support, float MapSupport::* value) {
  std::vector<double> values(support.size());
  std::ranges::transform(support, values.begin(), value);
  return values.empty() ? 0 : quantile_of(values);
}

}  // namespace

void mark_weak_places(std::span<GuideMap> maps, std::span<const MapSupport> support) {
  // A column that is low nearly everywhere has not been filled in.
  const double usual_coverage = median_of(support, &MapSupport::coverage);
  const bool has_spans =
      median_of(support, &MapSupport::spanning_percent) > tuned::least_spanning_percent;
  bool follows_flaw = false;
  for (const MapSupport& label : support) {
    std::vector<Flaw>& flaws = maps[label.map].flaws;
    const auto at = static_cast<double>(label.at);
    const bool is_inner = std::min(at, maps[label.map].length - at) > tuned::weak_map_end;
    const bool is_unspanned = has_spans && label.spanning_percent >= 0 &&
                              label.spanning_percent < tuned::least_spanning_percent;
    const bool is_thin =
        label.coverage >= 0 && label.coverage < tuned::least_coverage_share * usual_coverage;
    const bool is_weak = is_inner && (is_unspanned || is_thin);
    if (is_weak) {
      if (!follows_flaw || flaws.empty()) {
        flaws.push_back({Flaw::Kind::thin, at, at, std::nullopt});
      }
      flaws.back().end = at;
      flaws.back().kind = is_unspanned ? Flaw::Kind::unspanned : flaws.back().kind;
    }
    follows_flaw = is_weak;
  }
}

}  // namespace rescaf
