#include "rescaf/jobs/place.hpp"

#include "formats/results/file_ending.hpp"
#include "formats/results/placements/error_table.hpp"
#include "formats/results/plan.hpp"
#include "io/paths.hpp"
#include "jobs/place/output/place_writer.hpp"
#include "jobs/place/place_all.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/place/sample_name.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "place/run_checks.hpp"
#include "report/molecules/chapter.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

MoleculePlan plan_of(const PlaceJob& job) {
  MoleculePlan plan = read_molecule_plan(job.plan);
  check_shard_number(job.shard, plan.shards);
  return plan;
}

void place_files(const PlaceJob& job, std::span<const Enzyme> enzymes, Outputs& outputs) {
  PlaceWriter writer(job, outputs);
  OutputFile* const errors = open_if_named(Written::tsv, job.error_table, outputs);
  const OwnReport report(job.report, job.output, job.molecules, outputs);
  const auto plan = job.plan.empty() ? std::nullopt : std::optional(plan_of(job));
  Placing placing(job, enzymes, plan ? all_known(plan->errors) : job.errors);
  auto& [sites, molecules, maps, engine, has_warned] = placing;
  if (plan) {
    molecules.limit_to(plan->end_of(job.shard - 1), plan->end_of(job.shard), plan->molecules);
  }
  if (errors != nullptr) {
    write_errors(engine.model(), *errors);
  }
  writer.begin(sites.catalog, maps, enzymes, molecules, engine.model());
  MoleculeRun reported;
  if (report.is_wanted()) {
    reported.set_reference(sites.catalog);
    reported.knows_unplaced = true;
    reported.errors = engine.model();
  }
  const MoleculeCounts counts =
      place_all(molecules, engine, static_cast<std::size_t>(job.secondary),
                {&writer, report.is_wanted() ? &reported : nullptr, {}});
  writer.finish(counts);
  placing.log_outcome(counts, plan ? "this shard of " : "");
  if (counts.repeated_fraction > max_repeated_fraction) {
    log::warn(
        "{:.0f}% of the placed molecules have the very labels of an earlier one; is a file given "
        "twice? They are written, but do not count in the coverage",
        100 * counts.repeated_fraction);
  }
  if (report.is_wanted()) {
    reported.has_share_changed = counts.has_share_changed;
    report.write(describe(reported, report.request()));
  }
}

void check_shard(const PlaceJob& job) {
  if (format_of(job) == PlaceFormat::xmap || !job.summary.empty() || !job.site_table.empty()) {
    throw UsageError(
        "the shards' XMAPs, summaries and site tables cannot be gathered; write BAM, BED, TSV or "
        "PAF, "
        "or run without --plan");
  }
  if (job.errors != KnownErrors{}) {
    throw UsageError("the plan holds the error model; give its options to `rescaf plan`");
  }
}

}  // namespace

JobFiles files_of(const PlaceJob& job) {
  JobFiles files{name_files_among(job.reference.circular), companion_paths(job)};
  files.inputs.insert(files.inputs.end(),
                      {job.molecules, job.sites, job.reference.path, job.key, job.plan});
  files.inputs.insert(files.inputs.end(), job.more_molecules.begin(), job.more_molecules.end());
  files.outputs.insert(files.outputs.end(), {job.labels, job.site_table, job.summary, job.unplaced,
                                             job.error_table, job.report});
  for (const auto& paths :
       {bam_paths(job.bam),
        format_of(job) == PlaceFormat::bam ? bam_paths(job.output) : std::vector{job.output}}) {
    files.outputs.insert(files.outputs.end(), paths.begin(), paths.end());
  }
  return files;
}

void run(const PlaceJob& job) {
  const std::vector<Enzyme> enzymes = find_enzymes(job.reference.enzymes);
  check_placing(job);
  if (!job.plan.empty()) {
    check_shard(job);
  }
  if (job.cmaps && (format_of(job) != PlaceFormat::xmap || descriptor_named(job.output))) {
    throw UsageError("--cmaps writes the maps of an XMAP beside it; give an --output ending .xmap");
  }
  if (job.plain_xmap && format_of(job) != PlaceFormat::xmap) {
    throw UsageError(
        "--plain-xmap is for an XMAP; give an --output ending .xmap, or --format xmap");
  }
  if (!job.bam.empty() && format_of(job) == PlaceFormat::bam) {
    throw UsageError("the output is a BAM already; leave out --bam");
  }
  check_sample_name(job.sample);
  if (job.secondary < 0) {
    throw UsageError("--secondary cannot be negative");
  }
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { place_files(job, enzymes, outputs); });
}

}  // namespace rescaf
