#include "rescaf/jobs/report.hpp"
#include "command.hpp"

namespace rescaf::cli {

void add_report(CLI::App& app) {
  const auto job = std::make_shared<ReportJob>();
  CLI::App& command =
      *app.add_subcommand("report", "Show results as one HTML page, or a region or call as SVG");
  command.footer(R"(Examples:
  rescaf report mapping.bed --summary summary.tsv -o report.html
  rescaf report a.bed.gz b.bed.gz --site-table a.sites.bed b.sites.bed -o report.html
  rescaf report mapping.bed --site-table sites.bed --region chr1:10000-20000 -o region.svg
  rescaf report placed.bed --unplaced unplaced.tsv --errors errors.tsv -s sites.bed -o report.html
  rescaf report placed.bed --labels labels.bed --region chr1:0-500000 -o pile.svg
  rescaf report aligned.xmap --query-cmap q.cmap -s r.cmap --region 1:0-500000 -o pile.svg
  rescaf report variants.vcf.gz --copy-number copies.bed --evidence evidence.tsv -o report.html
  rescaf report variants.vcf.gz --evidence evidence.tsv --call DEL12 -o call.svg
  rescaf report repeats.tsv --support molecules.tsv -o report.html
  rescaf report maps.cmap --map-table maps.tsv -o report.html
  rescaf report contigs.tsv -o report.html)");
  command
      .add_option("results", job->mappings,
                  "Placements, VCFs, CMAPs, mappings, or other jobs' tables")
      ->required()
      ->type_name("FILE");
  const auto add_tables = [&](const std::string& name, std::vector<std::string>& paths,
                              const std::string& help, const std::string& group) {
    command.add_option(name, paths, help)->type_name("FILE")->group(group);
  };
  const std::string mappings = "One per mapping";
  add_tables("--summary", job->summaries, "For the share of sites used", mappings);
  add_tables("--site-table", job->site_tables, "The same, and for a region's unused sites",
             mappings);
  const std::string placements = "One per file of placements";
  add_tables("--unplaced", job->unplaced, "For the share placed", placements);
  add_tables("--errors", job->error_tables, "For the error rates", placements);
  add_tables("--labels", job->labels, "For a region", placements);
  add_tables("--query-cmap", job->query_cmaps, "For a region", "One per XMAP");
  add_tables("--copy-number", job->copy_numbers, "For the copy number", "One per VCF");
  add_tables("--depth", job->depths, "For the depth and the markers of each window", "One per VCF");
  add_tables("--loh", job->lohs, "For the loss of heterozygosity", "One per VCF");
  add_tables("--evidence", job->evidence, "For the molecules of a call", "One per VCF");
  add_tables("--support", job->measurements, "For the molecules of each locus",
             "One per table of repeats");
  add_tables("--map-table", job->map_tables, "For why the maps end", "One per CMAP");
  add_path(command, "-s,--sites", job->sites, "The reference of the placements, or a site table")
      ->group("Sites");
  add_path(command, "--key", job->key, "Contig names for Bionano map ids")->group("Sites");
  add_path(command, "--cytobands", job->cytobands, "As UCSC's cytoBand.txt; names the bands")
      ->group("Sites");
  command.add_option("--name", job->sample_names, "One per result [the file's name]")
      ->type_name("NAME");
  command
      .add_option_function<std::string>(
          "--region", [job](const std::string& text) { job->region = parse_region(text); },
          "Draw the fragments, molecules, calls or contigs here")
      ->type_name("CONTIG:START-END");
  add_list(command, "--call", job->calls, "Draw these calls, by their ids")->type_name("LIST");
  add_path(command, "-o,--output", job->output,
           "HTML, or .svg for a region or calls alone [standard output]");
  add_path(command, "--multiqc", job->multiqc, "Also write MultiQC content; end it _mqc.json");
  run_when_parsed(command, job);
}

}  // namespace rescaf::cli
