#include <iostream>

#include "command.hpp"
#include "help.hpp"
#include "mistakes.hpp"
#include "process.hpp"
#include "rescaf/error.hpp"

namespace {

constexpr int failed = 1;
constexpr int bad_command_line = 2;

constexpr const char* examples = R"(Examples:
  rescaf place -m molecules.bnx -r genome.fa -e DLE-1 -o placed.bed
  rescaf call -m molecules.bnx -r genome.fa -e DLE-1 -o variants.vcf.gz
  rescaf repeats -m molecules.bnx -r genome.fa -e DLE-1 --loci loci.bed -o repeats.tsv
  rescaf assemble -m molecules.bnx -o consensus.cmap
  rescaf scaffold contigs.fa -s consensus.cmap -e DLE-1 -o scaffolds.agp --fasta scaffolds.fa
  rescaf assign -f fragments.bed -r genome.fa -e DpnII -o mapping.bed --summary summary.tsv
  rescaf report mapping.bed --summary summary.tsv -o report.html

`rescaf SUBCOMMAND --help` lists a subcommand's options.)";

int dispatch(int argc, char** argv) {
  using namespace rescaf::cli;
  CLI::App app(
      "Place and assemble optical molecules, call variants, size repeats, scaffold contigs, and "
      "assign fragments to restriction sites.",
      "rescaf");
  app.set_version_flag("--version", "rescaf " RESCAF_VERSION, "Print the version and exit");
  app.formatter(std::make_shared<UnwrappedHelp>());
  app.get_formatter()->column_width(34);
  for (const auto add : {add_assign, add_place, add_call, add_repeats, add_assemble, add_scaffold,
                         add_digest, add_report, add_enzymes, add_plan, add_gather}) {
    add(app);
  }
  app.footer(examples);
  app.require_subcommand(0, 1);
  if (argc > 1) {
    check_subcommand(app, argv[1]);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ExtrasError&) {
    refuse_extras(app);
  } catch (const CLI::ParseError& error) {
    throw rescaf::UsageError(std::string(error.what()) + "; see --help");
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return bad_command_line;
  }
  return 0;
}

int fail(std::string_view message, int status) {
  rescaf::log::write(rescaf::log::Level::error, message);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  rescaf::cli::prepare_process(argc > 1 ? argv[1] : "");
  try {
    return dispatch(argc, argv);
  } catch (const rescaf::UsageError& error) {
    return fail(error.what(), bad_command_line);
  } catch (const std::bad_alloc&) {
    return fail(rescaf::cli::out_of_memory(), failed);
  } catch (const std::exception& error) {
    return fail(error.what(), failed);
  }
}
