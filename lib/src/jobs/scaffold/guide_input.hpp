#pragma once

#include <vector>

#include "pipeline/sites/load_sites.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "scaffold/draft.hpp"

// Consensus maps as the scaffolder takes them.
namespace rescaf {

/// A scaffold has two ends, so circles count as lines; a contig across a map's origin joins its
/// ends.
inline std::vector<ReferenceMap> as_lines(const SiteCatalog& catalog) {
  std::vector<ReferenceMap> maps = as_reference_maps(catalog);
  for (ReferenceMap& map : maps) {
    map = {map.sites, map.sites.empty() ? map.length : extent_of(map), Topology::linear};
  }
  return maps;
}

inline std::vector<MapSupport> support_of(const LoadedSites& maps) {
  std::vector<MapSupport> support;
  for (const auto& [name, labels] : maps.support) {
    const std::uint32_t map = maps.catalog.contig_names.find(name).value_or(0);
    for (const LabelSupport& label : labels) {
      support.push_back({map, label.at, label.coverage, label.chimeric_quality});
    }
  }
  return support;
}

}  // namespace rescaf
