#include "rescaf/jobs/digest.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_digest(CLI::App& app) {
  const auto job = std::make_shared<DigestJob>();
  CLI::App& command = *app.add_subcommand("digest", "Find the restriction sites of a reference");
  command.footer(R"(Examples:
  rescaf digest genome.fa -e DpnII,HinfI -o sites.bed
  rescaf digest genome.fa.gz -e arima --as fragments -o fragments.bed
  rescaf digest plasmid.fa -e 'GGTCTC(1/5)' --circular pUC19
  rescaf digest genome.fa -e DLE-1 --as cmap -o genome.cmap)");
  add_path(command, "reference,-r,--reference", job->reference.path,
           "FASTA, GenBank, EMBL or GFA; - is standard input")
      ->required();
  add_digest_options(command, job->reference);
  command.get_option("--enzyme")->required();
  add_list(command, "--contigs", job->contigs, "Only these contigs: names, or a file of them")
      ->type_name("LIST")
      ->group("Sites");
  add_choice<DigestOutput>(command, "--as", job->as,
                           {{"sites", DigestOutput::sites},
                            {"fragments", DigestOutput::fragments},
                            {"cmap", DigestOutput::cmap}},
                           "What to write [sites]")
      ->group("Output");
  add_path(command, "-o,--output", job->output, ".gz gives BGZF [standard output]")
      ->group("Output");
  add_path(command, "--key", job->key, "The CMAP's key [the output's name, ending _key.txt]")
      ->group("Output");
  add_index_options(command, job->index);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
