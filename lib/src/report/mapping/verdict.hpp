#pragma once

#include <string>
#include <vector>

#include "report/mapping/sample.hpp"

namespace rescaf {

/// What looks wrong with a sample, in plain text.
std::vector<std::string> advise(const MappingSample& sample);

/// Whether the sites that fragments have hit show how far apart all sites are, or that is no
/// matter.
bool can_judge_distances(const MappingSample& sample);

}  // namespace rescaf
