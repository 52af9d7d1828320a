#include "rescaf/jobs/plan.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_plan(CLI::App& app) {
  const auto job = std::make_shared<PlanJob>();
  CLI::App& command =
      *app.add_subcommand("plan", "Split a run into shards of contigs or molecules");
  command.footer(R"(Examples:
  rescaf plan -f reads.bam -s sites.bed --shards 2 -o plan.tsv
  rescaf assign -f reads.bam -s sites.bed --plan plan.tsv --shard 1 --sort -o 1.bed
  rescaf plan -m molecules.bnx -r genome.fa -e DLE-1 --shards 2 -o plan.tsv
  rescaf place -m molecules.bnx -r genome.fa -e DLE-1 --plan plan.tsv --shard 1 -o 1.bed)");
  add_input_options(command, job->input);
  command.get_option("--fragments")->required(false);
  add_molecule_option(command, job->molecules, job->more_molecules);
  add_error_options(command, job->errors);
  command.add_option("--shards", job->shards, "How many")
      ->required()
      ->type_name("N")
      ->group("Output");
  add_path(command, "-o,--output", job->output, "The plan [standard output]")->group("Output");
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
