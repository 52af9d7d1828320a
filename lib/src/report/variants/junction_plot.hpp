#pragma once

#include <string>

#include "report/variants/call_set.hpp"

namespace rescaf {

/// The contigs on a circle, with a line for each pair of breakends that passes. It is empty if
/// there is none, and takes about `most_bytes` at most.
std::string junction_plot(const CallSet& set, std::size_t most_bytes);

}  // namespace rescaf
