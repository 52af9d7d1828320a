#pragma once

#include <string>
#include <vector>

#include "report/molecules/run.hpp"

namespace rescaf {

/// What looks wrong with a run, in plain text.
std::vector<std::string> advise(const MoleculeRun& run);

}  // namespace rescaf
