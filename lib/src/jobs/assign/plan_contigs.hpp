#pragma once

#include "io/output/output_file.hpp"
#include "rescaf/jobs/plan.hpp"

namespace rescaf {

void plan_contigs(const PlanJob& job, OutputFile& out);

}  // namespace rescaf
