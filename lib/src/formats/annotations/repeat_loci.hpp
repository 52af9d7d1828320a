#pragma once

#include <string>
#include <vector>

#include "rescaf/repeats.hpp"

namespace rescaf {

/// Throws Error for a bad row, for a name that is used twice, or if there is no row.
std::vector<RepeatLocus> read_loci(const std::string& path);

}  // namespace rescaf
