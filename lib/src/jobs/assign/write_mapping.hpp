#pragma once

#include "formats/results/mapping.hpp"
#include "io/output/output_file.hpp"
#include "jobs/assign/segment.hpp"
#include "report/mapping/sample.hpp"

namespace rescaf {

/// Solves segment after segment, and writes their rows in input order. `reported` may be null.
void solve_and_write(const Inputs& inputs, const Task& task, const MappingFormat& format,
                     OutputFile& out, Results& results, SampleBuilder* reported);

}  // namespace rescaf
