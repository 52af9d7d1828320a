#pragma once

#include <span>
#include <string>
#include <vector>

#include "pipeline/sites/load_sites.hpp"
#include "rescaf/maps.hpp"

// Converts between the public `SiteMap`s and the sites as the jobs hold them.
namespace rescaf {

/// `name` stands for the maps in messages. Throws UsageError for maps that no file could give.
LoadedSites as_loaded_sites(std::span<const SiteMap> maps, const std::string& name);

std::vector<SiteMap> as_site_maps(const LoadedSites& sites);

}  // namespace rescaf
