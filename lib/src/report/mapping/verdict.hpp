#pragma once

#include <string>
#include <vector>

#include "report/mapping/sample.hpp"

namespace rescaf {

/// What looks wrong with a sample, in plain text.
std::vector<std::string> advise(const Sample& sample);

}  // namespace rescaf
