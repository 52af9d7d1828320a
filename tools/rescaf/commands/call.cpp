#include "rescaf/jobs/call.hpp"
#include "command.hpp"

namespace rescaf::cli {

namespace {

void add_question_options(CLI::App& command, CallJob& job) {
  const std::string group = "Questions";
  add_path(command, "--pedigree", job.pedigree, "PED file; marks what is new in each child")
      ->group(group);
  command
      .add_option("--normal", job.normal, "Marks what the other samples have and this one lacks")
      ->type_name("NAME")
      ->group(group);
  add_path(command, "--genotype", job.genotype, "Genotype the variants of this VCF, and no others")
      ->group(group);
  add_path(command, "--genes", job.genes, "GTF, GFF3 or BED; names the genes at each variant")
      ->group(group);
  add_list(command, "--region", job.regions, "Only the records here: chr4 or chr4:1000001-9000000")
      ->type_name("REGION")
      ->group(group);
  command
      .add_option("--part", job.part, "Only the Kth of N groups of contigs, for `rescaf gather`")
      ->type_name("K/N")
      ->group(group);
}

void add_copy_number_options(CLI::App& command, CallJob& job) {
  const std::string group = "Copy number";
  add_path(command, "--copy-number", job.copy_number, "Write the segments, as BED")->group(group);
  add_path(command, "--loh", job.loh, "Write the loss of heterozygosity, as BED")->group(group);
  add_path(command, "--depth", job.depth, "Write the depth of each 100 kb, as BED")->group(group);
  command.add_option("--panel", job.panel, "Normal samples; removes the bias that they share")
      ->type_name("BAM")
      ->group(group);
  command.add_option("--baseline", job.baseline, "A contig that is known to be normal [fitted]")
      ->type_name("CONTIG")
      ->group(group);
  add_path(command, "--cytobands", job.cytobands, "As UCSC's cytoBand.txt; names arms and bands")
      ->group(group);
}

}  // namespace

void add_call(CLI::App& app) {
  const auto job = std::make_shared<CallJob>();
  CLI::App& command = *app.add_subcommand(
      "call", "Find structural variants and copy number from optical molecules");
  command.footer(R"(For research; not validated for diagnosis.

Examples:
  rescaf call -m molecules.bnx -r genome.fa -e DLE-1 -o variants.vcf.gz --copy-number copies.bed
  rescaf call child.bam mother.bam father.bam -s sites.bed --pedigree trio.ped -o trio.vcf
  rescaf call tumour.bam blood.bam -s sites.bed --normal blood --genes genes.gtf -o pair.vcf
  rescaf call -m molecules.bnx -s hg38.cmap --key hg38_key.txt --loh loh.bed --smap x.smap
  rescaf call -m consensus.cmap -r ecoli.fa -e Nt.BspQI -o changes.vcf --report changes.html)");
  command
      .add_option("bams", job->bams, "From `rescaf place`, one for each sample; or else give -m")
      ->type_name("BAM");
  add_molecule_option(command, job->molecules, job->more_molecules);
  const std::string sample = "Molecules";
  add_choice<InputMapType>(
      command, "--maps-are", job->maps_are,
      {{"molecules", InputMapType::molecules}, {"consensus", InputMapType::consensus}},
      "[consensus if their N50 is over 600 kb]")
      ->group(sample);
  add_ploidy_option(command, job->ploidy);
  const auto names = std::make_shared<std::vector<std::string>>();
  add_list(command, "--sample", *names, "Its name in the VCF, once for each [from the file]")
      ->type_name("NAME")
      ->group(sample);
  add_question_options(command, *job);
  add_copy_number_options(command, *job);
  add_site_options(command, job->sites, job->site_anchor, job->reference, job->key);
  add_channel_option(command, job->channel);
  command.get_option("--channel")->type_name("N");
  add_path(command, "--exclude", job->exclude, "BED of regions in which no call passes")
      ->group("Sites");

  const std::string group = "Output";
  add_path(command, "-o,--output", job->output,
           "VCF; .vcf.gz and .bcf get an index [standard output]")
      ->group(group);
  command
      .add_flag("--all-candidates,--no-qc", job->all_candidates,
                "Also write each dropped candidate, with its reason in FILTER")
      ->group(group);
  add_path(command, "--smap", job->smap, "The calls that pass, as Bionano's SMAP")->group(group);
  add_path(command, "--placements", job->placements,
           "As from `place`: .bam, .bed, .tsv, .paf or .xmap")
      ->group(group);
  add_path(command, "--support", job->support, "A table of the molecules behind each call")
      ->group(group);
  add_path(command, "--evidence", job->evidence, "Their labels, for `rescaf report --call`")
      ->group(group);
  add_report_option(command, job->report);
  add_error_options(command, job->errors);
  add_temp_dir_option(command, job->temp_dir);
  run_when_parsed(command, job, [=] {
    if (!names->empty()) {
      job->sample = names->front();
      job->more_samples.assign(names->begin() + 1, names->end());
    }
  });
}

}  // namespace rescaf::cli
