#pragma once

#include "io/output_file.hpp"
#include "jobs/scaffold/assembly.hpp"

namespace rescaf {

/// The table with a row for each contig, or for each of its parts.
void write_layout(const Assembly& assembly, OutputFile& out);

}  // namespace rescaf
