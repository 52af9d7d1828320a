#pragma once

#include "formats/results/plan.hpp"
#include "io/output/output_file.hpp"
#include "rescaf/jobs/gather.hpp"

namespace rescaf {

/// Joins the shards' BAMs into the one that an unsplit run of `place` would write.
void gather_bams(const GatherJob& job, const MoleculePlan& plan, OutputFile& out);

}  // namespace rescaf
