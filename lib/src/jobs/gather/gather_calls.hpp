#pragma once

#include "io/output/output_file.hpp"
#include "rescaf/jobs/gather.hpp"

namespace rescaf {

/// Joins the VCFs, the copy number or the evidence of the runs of `call --part`.
void gather_calls(const GatherJob& job, Outputs& outputs);

}  // namespace rescaf
