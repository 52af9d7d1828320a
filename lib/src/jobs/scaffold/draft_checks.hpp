#pragma once

#include <span>

#include "jobs/scaffold/output/assembly.hpp"
#include "pipeline/sites/load_sites.hpp"

namespace rescaf {

/// Warns of maps that are not those of these enzymes, or no consensus maps at all.
void check_maps(const LoadedSites& maps, const Draft& draft, std::span<const Enzyme> enzymes);

/// Warns of what NCBI would refuse.
void check_submission(const Assembly& assembly);

}  // namespace rescaf
