#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "maps/error_rates.hpp"

namespace rescaf {

/// One site, or several neighbours, that may give a single label. The first and the last of them
/// are labelled, and any between may be missed.
struct SiteGroup {
  double at;
  double variance;  ///< The variance of that label's position.
  double chance;
  std::uint32_t first;
  std::uint32_t end;
};

/// Lists the groups in the order of their positions. No threshold decides which sites merge, so the
/// likelihood is continuous in the sites' positions.
void list_site_groups(std::span<const double> sites, const ErrorRates& rates,
                      std::vector<SiteGroup>& groups);

}  // namespace rescaf
