#pragma once

#include "io/output/output_file.hpp"
#include "rescaf/jobs/place.hpp"
#include "rescaf/jobs/plan.hpp"

namespace rescaf {

/// The run that a plan of molecules is for. Throws UsageError for settings that it cannot take.
PlaceJob as_place_job(const PlanJob& job);

void plan_molecules(const PlaceJob& job, int shards, OutputFile& out);

}  // namespace rescaf
