#include "rescaf/jobs/gather.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_gather(CLI::App& app) {
  const auto job = std::make_shared<GatherJob>();
  CLI::App& command = *app.add_subcommand("gather", "Join the shards' tables");
  command.footer(R"(Examples:
  rescaf gather --plan plan.tsv 1.bed 2.bed -o mapping.bed.gz --index
  rescaf gather --plan plan.tsv --table summary 1.tsv 2.tsv -o summary.tsv
  rescaf gather --plan plan.tsv 1.bam 2.bam -o sample.bam
  rescaf gather --table calls 1.vcf 2.vcf -o all.vcf.gz)");
  command.add_option("parts", job->parts, "One table, BAM or VCF per shard, in order")
      ->required()
      ->type_name("FILE");
  add_path(command, "--plan", job->plan, "From `rescaf plan`; the parts of `call` need none");
  add_choice<Table>(command, "--table", job->table,
                    {{"mapping", Table::mapping},
                     {"summary", Table::summary},
                     {"site-table", Table::site_table},
                     {"calls", Table::calls},
                     {"copy-number", Table::copy_number},
                     {"evidence", Table::evidence},
                     {"depth", Table::depth},
                     {"loh", Table::loh}},
                    "mapping, summary, site-table, calls, copy-number, depth, loh or evidence")
      ->type_name("KIND");
  add_path(command, "-o,--output", job->output, ".gz gives BGZF [standard output]")
      ->group("Output");
  add_index_options(command, job->index);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
