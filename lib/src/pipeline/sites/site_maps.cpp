#include "pipeline/sites/site_maps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rescaf/error.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// What is wrong with a map, or null.
const char* fault_of(const SiteMap& map) {
  const Position end = map.length > 0 ? map.length : max_position;
  if (map.length < 0 || map.length > max_position) {
    return "has a length out of range; give 0 if it is unknown";
  }
  if (std::ranges::adjacent_find(map.sites, std::greater_equal{}) != map.sites.end()) {
    return "has sites out of order, or one twice; sort them, and give each once";
  }
  if (!map.sites.empty() && (map.sites.front() < 0 || map.sites.back() > end)) {
    return "has a site before 0 or beyond its length; correct whichever is wrong";
  }
  Position reached = 0;
  for (const BaseRange run : map.n_runs.value_or(std::vector<BaseRange>())) {
    if (run.start < reached || run.end <= run.start || run.end > end) {
      return "has runs of N that overlap, are empty or lie outside it; sort and merge them";
    }
    reached = run.end;
  }
  return std::ranges::is_sorted(map.support, {}, &LabelSupport::at)
             ? nullptr
             : "has its support out of order; sort it";
}

}  // namespace

LoadedSites as_loaded_sites(std::span<const SiteMap> maps, const std::string& name) {
  LoadedSites sites;
  sites.name = name;
  SiteCatalog& catalog = sites.catalog;
  const std::uint32_t no_name = catalog.site_names.intern(".");
  for (const SiteMap& map : maps) {
    const bool is_named = !map.name.empty() && !catalog.contig_names.find(map.name);
    if (const char* const fault =
            is_named ? fault_of(map) : "has no name of its own; give each map another") {
      throw UsageError(
          fmt::format("{}: map {} ({}) {}", name, catalog.contigs.size(), quote(map.name), fault));
    }
    catalog.add_contig(map.name, map.length > 0 ? std::optional(map.length) : std::nullopt);
    catalog.contigs.back().topology = map.topology;
    for (const Position site : map.sites) {
      catalog.add_site(site, no_name, '.');
    }
    if (!map.support.empty()) {
      sites.support.emplace_back(map.name, map.support);
    }
  }
  return sites;
}

std::vector<SiteMap> as_site_maps(const LoadedSites& sites) {
  const SiteCatalog& catalog = sites.catalog;
  std::vector<SiteMap> maps;
  for (std::uint32_t id = 0; const SiteCatalog::Contig& contig : catalog.contigs) {
    const Positions own = catalog.positions_of(contig);
    maps.push_back({std::string(catalog.contig_names[id++]),
                    {own.begin(), own.end()},
                    contig.length.value_or(0),
                    contig.topology});
  }
  for (const auto& [name, support] : sites.support) {
    if (const auto id = catalog.contig_names.find(name)) {
      maps[*id].support = support;
    }
  }
  return maps;
}

}  // namespace rescaf
