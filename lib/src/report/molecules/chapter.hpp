#pragma once

#include "report/entry.hpp"
#include "report/molecules/run.hpp"

namespace rescaf {

/// Without the figure of the region.
Entry describe(const MoleculeRun& run, const Request& request);

}  // namespace rescaf
