#pragma once

#include <string>
#include <vector>

#include "report/variants/call_set.hpp"

namespace rescaf {

/// What looks wrong with the run behind the calls, and what to do.
std::vector<std::string> advise(const CallSet& set);

}  // namespace rescaf
