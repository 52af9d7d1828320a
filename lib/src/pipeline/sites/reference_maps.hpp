#pragma once

#include <vector>

#include "pipeline/sites/site_catalog.hpp"
#include "rescaf/error.hpp"
#include "rescaf/jobs/input.hpp"
#include "rescaf/place.hpp"

namespace rescaf {

/// Throws UsageError for what no job that places maps can take.
inline void check_map_options(int channel, int min_mapq) {
  if (channel < default_channel) {
    throw UsageError("a map is placed by one label channel; give --channel a number");
  }
  if (min_mapq < 0 || min_mapq > max_mapq) {
    throw UsageError("--min-mapq must be from 0 to 60");
  }
}

/// A catalog as the placer takes it. Where a length is unknown, it is 0.
inline std::vector<ReferenceMap> as_reference_maps(const SiteCatalog& catalog) {
  std::vector<ReferenceMap> maps;
  maps.reserve(catalog.contigs.size());
  for (const SiteCatalog::Contig& contig : catalog.contigs) {
    maps.push_back({catalog.positions_of(contig), contig.length.value_or(0), contig.topology});
  }
  return maps;
}

/// A contig's length, or else as far as its sites reach.
inline Position extent_of(const ReferenceMap& map) {
  const Position reach = map.sites.empty() ? 0 : map.sites.back();
  return map.length >= reach && map.length > 0 ? map.length : reach + 1;
}

}  // namespace rescaf
