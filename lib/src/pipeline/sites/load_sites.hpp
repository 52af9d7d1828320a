#pragma once

#include <string>

#include "formats/open_source.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// Where a run's sites come from: a file of them, or else the digest of a reference.
struct SiteOrigin {
  std::string sites;
  SiteReading reading;
  Anchor anchor = Anchor::start;
  std::string reference;  ///< Beside `sites`, it gives lengths, topologies and second names.
  std::vector<std::string> circular;
  std::string temp_dir;
  /// Sees the reference's blocks in order.
  OnSequence on_sequence = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

struct LoadedSites {
  SiteCatalog catalog;
  std::string name;
  bool are_maps = false;  ///< The contigs are known by map ids.
  std::string motif;      ///< Of the labels, if the file names it.
  ContigSupport support;
  /// Beside a file of sites: for each contig, the reference's record that holds it.
  std::vector<std::optional<std::uint32_t>> records = {};  // NOLINT(*-redundant-member-init)
};

/// Throws UsageError unless these settings say where the sites are.
void check_site_origin(const std::string& sites, const Reference& reference, Anchor site_anchor,
                       const std::string& temp_dir);

LoadedSites load_sites(const SiteOrigin& origin, const Scanner& scanner,
                       const ContigFilter& filter);

/// Throws Error for a circle whose length is unknown, or too short for its sites.
void check_circles(const SiteCatalog& catalog, const std::string& file);

}  // namespace rescaf
