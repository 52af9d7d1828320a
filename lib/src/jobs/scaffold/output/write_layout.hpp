#pragma once

#include <string>

#include "jobs/scaffold/output/assembly.hpp"

namespace rescaf {

/// The table with a row for each contig, or for each of its parts.
std::string layout_table(const Assembly& assembly);

}  // namespace rescaf
