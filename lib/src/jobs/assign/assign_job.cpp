#include <algorithm>

#include "formats/results/file_ending.hpp"
#include "formats/results/plan.hpp"
#include "formats/tables/write_index.hpp"
#include "jobs/assign/closing_log.hpp"
#include "jobs/assign/input/input_checks.hpp"
#include "jobs/assign/input/survey.hpp"
#include "jobs/assign/write_mapping.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/rows/sort_rows.hpp"
#include "pipeline/sites/site_table.hpp"
#include "report/mapping/chapter.hpp"
#include "rescaf/error.hpp"
#include "rescaf/jobs/assign.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

bool writes_tsv(const AssignJob& job) {
  if (job.format != TableFormat::by_name) {
    return job.format == TableFormat::tsv;
  }
  return job.output.ends_with(".tsv") || job.output.ends_with(".tsv.gz") ||
         job.output.ends_with(".tsv.bgz");
}

ContigFilter contigs_of_shard(const AssignJob& job, const Plan& plan) {
  check_shard_number(job.shard, plan.shards);
  if (!job.input.contigs.empty()) {
    throw UsageError("a shard has the contigs of its plan; give --contigs to `rescaf plan`");
  }
  std::vector<std::string> names;
  for (const Plan::Contig& contig : plan.contigs) {
    if (contig.shard == job.shard) {
      names.push_back(contig.name);
    }
  }
  return ContigFilter(names, job.input.ignore_chr_prefix);
}

void put_in_order(Inputs& inputs, const AssignJob& job) {
  const auto unsorted = inputs.fragments->first_unsorted_row();
  if (unsorted && job.sort) {
    inputs.fragments = sort_rows(*inputs.fragments, job.input.temp_dir);
  } else if (unsorted && job.index != IndexFormat::none) {
    fail(inputs.fragments_name,
         fmt::format("the rows are not sorted by contig and start (row {} is out of order), "
                     "so the mapping cannot be indexed; add --sort",
                     *unsorted + 1));
  }
}

Objective with_tolerance(Objective objective, Position tolerance) {
  log::info("estimated from the distances to the nearest sites: --tolerance {}", tolerance);
  objective.site_penalty = objective.site_penalty.value_or(tolerance);
  objective.fragment_penalty = objective.fragment_penalty.value_or(tolerance);
  return objective;
}

Position largest_end(const FragmentStore& store) {
  const auto& contigs = store.contigs();
  return contigs.empty()
             ? 0
             : std::ranges::max(contigs, {}, &FragmentStore::Contig::largest_end).largest_end;
}

void assign_files(const AssignJob& job, const Scanner& scanner, Outputs& outputs) {
  OutputFile& mapping = open_as(writes_tsv(job) ? Written::tsv : Written::bed, job.output, outputs);
  OutputFile* const summary = open_if_named(Written::tsv, job.summary, outputs);
  OutputFile* const site_table = open_if_named(Written::bed, job.site_table, outputs);
  const OwnReport report(job.report, job.output, job.input.fragments, outputs);

  // For a shard, the plan has already looked at the input as a whole.
  const bool is_shard = !job.plan.empty();
  const Plan plan = is_shard ? read_plan(job.plan) : Plan{};
  const ContigFilter filter =
      is_shard ? contigs_of_shard(job, plan)
               : read_contig_filter(job.input.contigs, job.input.ignore_chr_prefix);
  Inputs inputs = read_inputs(job.input, scanner, filter);
  if (!is_shard) {
    check_inputs_agree(inputs, filter);
  }
  put_in_order(inputs, job);
  const Closeness closeness = survey(
      inputs, job.auto_tolerance && !is_shard ? SurveyExtent::every_row : SurveyExtent::sample);
  Task task{job.objective, job.group_by_name};
  if (job.auto_tolerance) {
    task.objective =
        with_tolerance(job.objective, is_shard ? plan.auto_tolerance : closeness.tolerance());
  }

  const MappingFormat format(
      writes_tsv(job),
      std::max(inputs.fragments->extra_columns(), static_cast<std::size_t>(plan.extra_columns)));
  Results results{std::vector<Score>(inputs.fragments->contigs().size()),
                  std::vector<SiteUse>(site_table != nullptr ? inputs.sites.positions.size() : 0)};
  mapping.write(format.header(inputs.extra_column_names));
  SampleBuilder reported(std::nullopt, inputs.fragments_name);
  solve_and_write(inputs, task, format, mapping, results, report.is_wanted() ? &reported : nullptr);
  mapping.flush();
  request_index(mapping, job.index, largest_end(*inputs.fragments), format.is_tsv() ? 1 : 0);

  const Outcome outcome{&inputs, &task, &results};
  if (summary != nullptr) {
    write_summary(outcome, *summary);
  }
  if (site_table != nullptr) {
    write_site_table(inputs.sites, results.site_use, *site_table);
  }
  log_outcome(outcome, closeness);
  warn_if_random(closeness);
  if (report.is_wanted()) {
    for (const Inputs::Contig& contig : inputs.contigs) {
      const ContigSummary own = inputs.describe(contig);
      reported.add_sites(own.contig, own.sites);
    }
    report.write(describe(reported.finish(), report.request()));
  }
}

}  // namespace

JobFiles files_of(const AssignJob& job) {
  JobFiles files{paths_of(job.input), with_index_paths(job.output, job.index)};
  files.inputs.push_back(job.plan);
  files.outputs.insert(files.outputs.end(), {job.summary, job.site_table, job.report});
  return files;
}

void run(const AssignJob& job) {
  check_settings(job.input);
  const Scanner scanner(find_enzymes(job.input.reference.enzymes));
  check_penalties(job.objective);
  check_indexable(job.output, job.index);
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { assign_files(job, scanner, outputs); });
}

}  // namespace rescaf
