#include "rescaf/jobs/place.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_place(CLI::App& app) {
  const auto job = std::make_shared<PlaceJob>();
  CLI::App& command =
      *app.add_subcommand("place", "Find where optical molecules lie, and their sites");
  command.footer(R"(Examples:
  rescaf place -m child.bnx -s sites.bed -o child.bam
  rescaf place -m molecules.bnx -r genome.fa -e DLE-1 -o placed.xmap --labels labels.bed.gz
  rescaf place -m molecules.cmap -s reference.cmap -o placed.bed --report placed.html
  rescaf place -m cell1.bnx -m cell2.bnx -s reference.cmap -o placed.paf --secondary 5
  rescaf place -m contigs.fa -e Nt.BspQI -s consensus.cmap -o contigs.paf)");
  add_molecule_option(command, job->molecules, job->more_molecules);
  command.get_option("--molecules")->required();
  command.add_option("--sample", job->sample, "Its name in a BAM [that of the file]")
      ->type_name("NAME")
      ->group("Molecules");
  add_site_options(command, job->sites, job->site_anchor, job->reference, job->key);
  add_channel_option(command, job->channel);
  command.get_option("--channel")->type_name("N");

  const std::string group = "Output";
  add_path(command, "-o,--output", job->output, "The placements; .gz gives BGZF [standard output]")
      ->group(group);
  add_choice<PlaceFormat>(command, "--format", job->format,
                          {{"bed", PlaceFormat::bed},
                           {"tsv", PlaceFormat::tsv},
                           {"xmap", PlaceFormat::xmap},
                           {"paf", PlaceFormat::paf},
                           {"bam", PlaceFormat::bam}},
                          "[by the output's name, else bed]")
      ->group(group);
  command.add_option("--min-mapq", job->min_mapq, "Leave out placements below this [0]")
      ->type_name("N")
      ->group(group);
  command
      .add_option("--secondary", job->secondary, "Also write up to N further places [0; alone, 5]")
      ->expected(0, 1)
      ->default_str("5")
      ->option_text("N")
      ->group(group);
  command.add_flag("--plain-xmap", job->plain_xmap, "Exactly Bionano's 14 columns, without names")
      ->group(group);
  command.add_flag("--cmaps", job->cmaps, "Also write an XMAP's _q.cmap, _r.cmap and _key.txt")
      ->group(group);
  add_path(command, "--bam", job->bam, "Also write a BAM, beside another format")->group(group);
  command.add_flag("--csi", job->csi, "Index a BAM as CSI, even if BAI would do")->group(group);
  add_path(command, "--labels", job->labels, "Each label with its sites, as `assign` writes them")
      ->group(group);
  add_path(command, "--unplaced", job->unplaced, "The other molecules, with the reason")
      ->group(group);
  add_path(command, "--summary", job->summary, "A table with a row per contig")->group(group);
  add_path(command, "--site-table", job->site_table, "A table with a row per site")->group(group);
  add_path(command, "--errors", job->error_table, "The error model, for `rescaf report`")
      ->group(group);
  add_report_option(command, job->report);
  add_error_options(command, job->errors);
  add_shard_options(command, job->plan, job->shard);
  add_temp_dir_option(command, job->temp_dir);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
