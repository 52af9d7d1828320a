#pragma once

#include "report/entry.hpp"
#include "report/mapping/sample.hpp"

namespace rescaf {

Entry describe(const MappingSample& sample, const Request& request);

}  // namespace rescaf
