#include "rescaf/jobs/scaffold.hpp"

#include "formats/results/file_ending.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "jobs/scaffold/draft_checks.hpp"
#include "jobs/scaffold/guide_input.hpp"
#include "jobs/scaffold/output/write_layout.hpp"
#include "jobs/scaffold/output/write_objects.hpp"
#include "jobs/scaffold/scaffold_log.hpp"
#include "jobs/scaffold/trim_overlaps.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "pipeline/stage_progress.hpp"
#include "report/scaffolds/chapter.hpp"
#include "rescaf/error.hpp"
#include "scaffold/scaffolder.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

LoadedSites load_maps(const ScaffoldJob& job, std::span<const Enzyme> enzymes, bool takes_key) {
  SiteOrigin origin;
  origin.sites = job.maps;
  origin.reading = {
      takes_key ? job.key : "", {job.channel, std::nullopt, motifs_of(enzymes)}, true};
  origin.temp_dir = job.temp_dir;
  return load_sites(origin, Scanner({}), ContigFilter());
}

void scaffold_files(const ScaffoldJob& job, std::span<const Enzyme> enzymes, Outputs& outputs) {
  OutputFile& agp = open_as(Written::agp, job.output, outputs);
  OutputFile* const fasta = open_if_named(Written::fasta, job.fasta, outputs);
  OutputFile* const unplaced = open_if_named(Written::fasta, job.unplaced_fasta, outputs);
  OutputFile* const table = open_if_named(Written::tsv, job.table, outputs);
  const OwnReport report(job.report, job.output, job.contigs, outputs);

  DraftFile contigs(job);
  const LoadedSites sites = load_maps(job, enzymes, !contigs.is_cmap());
  SequenceStore sequences(job.temp_dir);
  const bool needs_sequence = fasta != nullptr || unplaced != nullptr || job.trims_overlaps;
  const Draft draft = std::move(contigs).read(enzymes, needs_sequence ? &sequences : nullptr);
  check_maps(sites, draft, enzymes);

  const std::vector<ReferenceMap> maps = as_lines(sites.catalog);
  Scaffolding result = scaffold_contigs(draft.views(), maps, support_of(sites),
                                        {job.min_mapq, job.breaks_contigs}, with_progress);
  if (job.trims_overlaps) {
    trim_overlaps(result.layout, sequences);
  }
  const Assembly assembly{&draft, &sites.catalog.contig_names, maps, &result.layout,
                          make_objects(result.layout, draft.catalog.contig_names)};
  write_agp(assembly, agp);
  write_fasta(assembly, sequences, fasta, unplaced != nullptr ? unplaced : fasta);
  log_scaffolds(assembly, result, job);
  check_submission(assembly);
  const std::string text = layout_table(assembly);
  if (table != nullptr) {
    table->write(text);
  }
  if (report.is_wanted()) {
    OwnTable rows = own_table(text);
    report.write(describe(read_layout(rows), report.request()));
  }
}

}  // namespace

JobFiles files_of(const ScaffoldJob& job) {
  return {{job.contigs, job.maps, job.key},
          {job.output, job.fasta, job.table, job.report, job.unplaced_fasta}};
}

void run(const ScaffoldJob& job) {
  if (job.contigs.empty() || job.maps.empty()) {
    throw UsageError("give the contigs, the maps as --sites, and their --enzyme");
  }
  const std::vector<Enzyme> enzymes = find_enzymes(job.enzymes);
  check_site_origin(job.maps, {}, Anchor::start, job.temp_dir);
  check_map_options(job.channel, job.min_mapq);
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { scaffold_files(job, enzymes, outputs); });
}

}  // namespace rescaf
