#include "rescaf/jobs/assemble.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_assemble(CLI::App& app) {
  const auto job = std::make_shared<AssembleJob>();
  CLI::App& command = *app.add_subcommand(
      "assemble", "Build consensus maps from optical molecules, without a reference");
  command.footer(
      R"(The scale cannot be learnt: without --scale, the maps have that of the molecules.
A run that was stopped goes on from its last round when the same command is given again.

Examples:
  rescaf assemble -m molecules.bnx -o maps.cmap --report maps.html
  rescaf assemble -m cell1.bnx -m cell2.bnx -o maps.cmap --table maps.tsv --placements on_maps.xmap)");
  add_molecule_option(command, job->molecules, job->more_molecules);
  command.get_option("--molecules")
      ->required()
      ->description("BNX, CMAP, other maps or labels; one per run");
  add_channel_option(command, job->channel);
  command.get_option("--channel")->type_name("N")->group("Molecules");

  const std::string group = "Output";
  add_path(command, "-o,--output", job->output, "CMAP [standard output]")->group(group);
  add_path(command, "--table", job->table, "A row for each map, with why it ends")->group(group);
  add_path(command, "--placements", job->placements, "As from `place`: .bed, .tsv, .paf or .xmap")
      ->group(group);
  add_path(command, "--checkpoint", job->checkpoint,
           "Holds the last round until the run ends [OUTPUT.rounds]")
      ->group(group);
  add_report_option(command, job->report);
  add_error_options(command, job->errors);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
