#pragma once

#include <string>

#include "report/mapping/sample.hpp"

namespace rescaf {

std::string distance_figure(const MappingSample& sample);
std::string site_use_figure(const MappingSample& sample);

}  // namespace rescaf
