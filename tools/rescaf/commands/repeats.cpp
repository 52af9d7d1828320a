#include "rescaf/jobs/repeats.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_repeats(CLI::App& app) {
  const auto job = std::make_shared<RepeatsJob>();
  CLI::App& command =
      *app.add_subcommand("repeats", "Size the alleles of named repeat arrays and expansions");
  command.footer(R"(It gives sizes, not diagnoses. Changes under about 500 bp cannot be relied on.

Examples:
  rescaf repeats -m molecules.bnx -s sites.bed --loci loci.bed -o repeats.tsv
  rescaf repeats -m child.bam -s hg38.cmap --loci GRCh38 -o repeats.tsv --report repeats.html
  rescaf repeats child.bam mother.bam -s sites.bed --loci loci.bed --vcf repeats.vcf.gz)");
  command
      .add_option("bams", job->bams, "From `rescaf place`, one for each sample; or else give -m")
      ->type_name("BAM");
  add_molecule_option(command, job->molecules, job->more_molecules);
  add_ploidy_option(command, job->ploidy);
  add_list(command, "--sample", job->samples, "Its name, once for each [from the file]")
      ->type_name("NAME")
      ->group("Molecules");
  add_path(command, "--loci", job->loci,
           "BED with a name and the unit's length, or GRCh38 for the catalogue")
      ->required()
      ->group("Sites");
  add_site_options(command, job->sites, job->site_anchor, job->reference, job->key);
  add_channel_option(command, job->channel);
  command.get_option("--channel")->type_name("N");

  const std::string group = "Output";
  add_path(command, "-o,--output", job->output, "A table of the alleles [standard output]")
      ->group(group);
  add_path(command, "--vcf", job->vcf, "The same as VCF; .vcf.gz and .bcf get an index")
      ->group(group);
  add_path(command, "--support", job->support, "A table of each molecule's measurement")
      ->group(group);
  add_report_option(command, job->report);
  add_error_options(command, job->errors);
  add_temp_dir_option(command, job->temp_dir);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
