#pragma once

#include <span>

#include "assign/contig_solver.hpp"
#include "io/output/output_file.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// `use` has an entry for each site of the catalog.
void write_site_table(const SiteCatalog& sites, std::span<const SiteUse> use, OutputFile& out);

}  // namespace rescaf
