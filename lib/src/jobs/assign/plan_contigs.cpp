#include "jobs/assign/plan_contigs.hpp"

#include <algorithm>
#include <queue>

#include "formats/results/plan.hpp"
#include "jobs/assign/input/input_checks.hpp"
#include "jobs/assign/input/survey.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// Largest first, each to the lightest shard: the heaviest is within 4/3 of the best possible.
void deal_out(Plan& plan) {
  const auto weight = [](const Plan::Contig* contig) { return contig->fragments + contig->sites; };
  std::vector<Plan::Contig*> by_weight;
  by_weight.reserve(plan.contigs.size());
  for (Plan::Contig& contig : plan.contigs) {
    by_weight.push_back(&contig);
  }
  std::ranges::stable_sort(by_weight, std::greater{}, weight);
  using Load = std::pair<std::int64_t, std::int64_t>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
  for (std::int64_t shard = 1; shard <= std::min(plan.shards, std::ssize(by_weight)); ++shard) {
    loads.emplace(0, shard);
  }
  for (Plan::Contig* contig : by_weight) {
    const auto [load, shard] = loads.top();
    loads.pop();
    loads.emplace(load + weight(contig), shard);
    contig->shard = shard;
  }
}

}  // namespace

void plan_contigs(const PlanJob& job, OutputFile& out) {
  const Scanner scanner(find_enzymes(job.input.reference.enzymes));
  const ContigFilter filter = read_contig_filter(job.input.contigs, job.input.ignore_chr_prefix);
  const Inputs inputs = read_inputs(job.input, scanner, filter);
  check_inputs_agree(inputs, filter);
  const Closeness closeness = survey(inputs, SurveyExtent::every_row);
  warn_if_random(closeness);

  Plan plan{job.shards,
            closeness.tolerance(),
            static_cast<std::int64_t>(inputs.fragments->extra_columns()),
            {}};
  for (const Inputs::Contig& contig : inputs.contigs) {
    const ContigSummary summary = inputs.describe(contig);
    plan.contigs.push_back(
        {.name = std::string(summary.contig),
         .site_name = std::string(contig.in_sites ? inputs.sites.contig_names[*contig.in_sites]
                                                  : summary.contig),
         .mapping_order = contig.in_fragments ? *contig.in_fragments + 1 : 0,
         .fragments = static_cast<std::int64_t>(summary.fragments),
         .sites = static_cast<std::int64_t>(summary.sites)});
  }
  deal_out(plan);
  write_plan(plan, out);
  log::info("dealt {} out to {}", counted(plan.contigs.size(), "contig"),
            counted(static_cast<std::uint64_t>(job.shards), "shard"));
}

}  // namespace rescaf
