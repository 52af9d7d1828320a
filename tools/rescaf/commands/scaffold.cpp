#include "rescaf/jobs/scaffold.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_scaffold(CLI::App& app) {
  const auto job = std::make_shared<ScaffoldJob>();
  CLI::App& command = *app.add_subcommand("scaffold", "Order and orient contigs on optical maps");
  command.footer(R"(Examples:
  rescaf scaffold contigs.fa -s consensus.cmap -e Nt.BspQI -o scaffolds.agp --fasta scaffolds.fa
  rescaf scaffold contigs.fa.gz -s consensus.cmap -e DLE-1 --break -o x.agp --table contigs.tsv)");
  add_path(command, "contigs", job->contigs,
           "FASTA, GenBank, EMBL, GFA, or their CMAP; - is standard input")
      ->required();
  const std::string maps = "Sites";
  add_path(command, "-s,--sites", job->maps, "The maps: CMAP, or their labels as BED")
      ->required()
      ->group(maps);
  add_list(command, "-e,--enzyme", job->enzymes, "What the maps were labelled or cut with")
      ->type_name("LIST")
      ->group(maps);
  add_path(command, "--key", job->key, "Names for the ids of the maps, or of contigs in a CMAP")
      ->group(maps);
  add_channel_option(command, job->channel);
  command.get_option("--channel")->type_name("N");

  const std::string output = "Output";
  add_path(command, "-o,--output", job->output, "The scaffolds as AGP 2.1 [standard output]")
      ->group(output);
  add_path(command, "--fasta", job->fasta, "Their sequence; .gz gives BGZF")->group(output);
  add_path(command, "--unplaced-fasta", job->unplaced_fasta,
           "The unplaced contigs, apart from --fasta")
      ->group(output);
  add_path(command, "--table", job->table, "Each contig's place, or why it has none")
      ->group(output);
  add_report_option(command, job->report);
  command.add_flag("--break", job->breaks_contigs, "Cut contigs that are to blame for a conflict")
      ->group(output);
  command
      .add_flag("--trim-overlaps", job->trims_overlaps,
                "Write what neighbours share once, with no gap")
      ->group(output);
  command
      .add_option("--min-mapq", job->min_mapq,
                  "Leave out contigs below this [" + std::to_string(job->min_mapq) + "]")
      ->type_name("N")
      ->group(output);
  add_temp_dir_option(command, job->temp_dir);
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
