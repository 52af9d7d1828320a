#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "maps/error_rates.hpp"

namespace rescaf {

/// A run of sites, or a single one, that may give one label. The first and the last are seen.
struct SiteGroup {
  double at;
  double variance;  ///< Of its label.
  double chance;
  std::uint32_t first;
  std::uint32_t end;
};

/// Lists them by position. No threshold merges the sites, so all here is continuous in their
/// positions.
void list_site_groups(std::span<const double> sites, const ErrorRates& rates,
                      std::vector<SiteGroup>& groups);

}  // namespace rescaf
