#include "rescaf/jobs/enzymes.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_enzymes(CLI::App& app) {
  const auto job = std::make_shared<EnzymesJob>();
  CLI::App& command =
      *app.add_subcommand("enzymes", "List enzymes and their motifs (data from REBASE)");
  command.footer("Examples:\n  rescaf enzymes\n  rescaf enzymes dpnii BsaI arima");
  command.add_option("names", job->names, "Names or motifs [all]")->type_name("NAME");
  add_path(command, "-o,--output", job->output, "[standard output]");
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
