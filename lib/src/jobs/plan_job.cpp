#include "rescaf/jobs/plan.hpp"

#include "formats/results/file_ending.hpp"
#include "jobs/assign/input/input_checks.hpp"
#include "jobs/assign/plan_contigs.hpp"
#include "jobs/place/plan_molecules.hpp"
#include "jobs/run_job.hpp"
#include "rescaf/error.hpp"

namespace rescaf {

JobFiles files_of(const PlanJob& job) {
  JobFiles files{paths_of(job.input), {job.output}};
  files.inputs.push_back(job.molecules);
  files.inputs.insert(files.inputs.end(), job.more_molecules.begin(), job.more_molecules.end());
  return files;
}

void run(const PlanJob& job) {
  if (job.shards < 1) {
    throw UsageError("a plan needs at least one shard");
  }
  const auto write = [&](const std::function<void(OutputFile&)>& plan) {
    run_job(files_of(job), {job.threads},
            [&](Outputs& outputs) { plan(open_as(Written::tsv, job.output, outputs)); });
  };
  if (!job.molecules.empty()) {
    const PlaceJob place = as_place_job(job);
    write([&](OutputFile& out) { plan_molecules(place, job.shards, out); });
    return;
  }
  if (job.input.fragments.empty() || job.errors != KnownErrors{}) {
    throw UsageError("give --fragments, or --molecules; only those have an error model");
  }
  check_settings(job.input);
  write([&](OutputFile& out) { plan_contigs(job, out); });
}

}  // namespace rescaf
