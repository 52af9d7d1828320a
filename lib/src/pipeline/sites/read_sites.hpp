#pragma once

#include "formats/fragment_source.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// Sorts and merges the rows of a sites file. Of fragments that tile each contig from 0 or 1, it
/// takes the inner boundaries. That is judged on the whole file, so that `filter` cannot change it.
SiteCatalog read_sites(FragmentSource& source, Anchor anchor, const ContigFilter& filter,
                       const std::string& temp_dir);

}  // namespace rescaf
