#include "rescaf/jobs/assemble.hpp"

#include "formats/results/file_ending.hpp"
#include "io/paths.hpp"
#include "jobs/assemble/assemble_log.hpp"
#include "jobs/assemble/checkpoint.hpp"
#include "jobs/assemble/held_molecules.hpp"
#include "jobs/assemble/map_files.hpp"
#include "jobs/place/place_all.hpp"
#include "jobs/place/place_log.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "pipeline/sites/site_maps.hpp"
#include "pipeline/stage_progress.hpp"
#include "report/maps/chapter.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

std::string checkpoint_path(const AssembleJob& job) {
  return !job.checkpoint.empty() || names_stream(job.output) ? job.checkpoint
                                                             : job.output + ".rounds";
}

/// The job that would place the molecules on the finished maps.
PlaceJob placing_on_maps(const AssembleJob& job) {
  PlaceJob own = with_molecules_of(job, job.channel);
  own.sites = job.output;
  own.errors.scale = job.errors.scale.value_or(1);
  own.output = job.placements;
  return own;
}

void write_placements(const HeldMolecules& held, const SiteCatalog& catalog,
                      const KnownErrors& known, PlaceWriter& writer) {
  const std::vector<ReferenceMap> maps = as_reference_maps(catalog);
  SampledMolecules molecules(held.again());
  const PlacementEngine engine(maps, molecules.sample(), known, for_each_number);
  writer.begin(catalog, maps, {}, molecules, engine.model());
  const MoleculeCounts counts = place_all(molecules, engine, 0, {&writer, nullptr, {}});
  log_placed(counts, maps, held.name());
  writer.finish(counts);
}

HeldMolecules hold_molecules(const PlaceJob& job) {
  const auto source = MoleculeFiles(molecule_paths(job), {}).read({job.channel});
  check_one_motif(*source);
  return HeldMolecules(*source);
}

/// Returns the last round.
assemble::RoundSums run_rounds(assemble::Assembler& assembler, const Checkpoint& checkpoint) {
  assemble::RoundSums sums;
  while (!assembler.is_done()) {
    checkpoint.write(assembler.state());
    const std::string round = fmt::format("round {}", assembler.state().rounds + 1);
    sums = assembler.run_round(with_bar(round));
    log_round(sums, assembler.state());
  }
  sums = assembler.add_rarer_genomes(sums, with_bar("rarer genomes"));
  if (assembler.result().empty()) {
    checkpoint.remove();
  }
  return sums;
}

/// Returns the checkpoint, which must stay until the outputs have their names.
Checkpoint assemble_files(const AssembleJob& job, Outputs& outputs) {
  const PlaceJob placing = placing_on_maps(job);
  OutputFile& cmap = open_as(Written::cmap, job.output, outputs);
  OutputFile* const table = open_if_named(Written::tsv, job.table, outputs);
  const OwnReport report(job.report, job.output, job.molecules, outputs);
  const auto writer =
      job.placements.empty() ? nullptr : std::make_unique<PlaceWriter>(placing, outputs);

  const HeldMolecules held = hold_molecules(placing);
  const std::vector<Molecule> all = held.views();
  const assemble::Usable usable = assemble::usable_of(all);
  check_molecules(all, usable, held.name());
  Checkpoint checkpoint(checkpoint_path(job), usable.molecules, job.errors);
  assemble::Assembler assembler(usable.molecules, job.errors, for_each_number, checkpoint.read());
  const assemble::RoundSums last = run_rounds(assembler, checkpoint);
  const std::span maps = assembler.result();
  log_assembly(maps, last, all, held.name());
  log::info("the error model, as options for assemble: {}", as_options(assembler.state().errors));
  if (!job.errors.scale) {
    log::info(
        "no reference tells the true scale, so the maps have that of the molecules, which is often "
        "a few percent off; give --scale if you know it");
  }
  const AssemblyRun run{
      static_cast<double>(all.size()), static_cast<double>(usable.molecules.size()),
      static_cast<double>(last.molecules), static_cast<double>(last.aligned), last.depth};
  const std::string consensus = consensus_text(maps, held.labelling(), run);
  const std::string rows = map_table_text(maps);
  cmap.write(consensus);
  if (table != nullptr) {
    table->write(rows);
  }
  if (writer) {
    write_placements(held, as_loaded_sites(site_maps_of(maps), "the maps").catalog, placing.errors,
                     *writer);
  }
  if (report.is_wanted()) {
    MapSet set = read_maps(TextInput(read_text(consensus), "the maps"));
    read_causes(own_table(rows), set);
    report.write(describe(set, report.request()));
  }
  return checkpoint;
}

}  // namespace

JobFiles files_of(const AssembleJob& job) {
  return {molecule_paths(placing_on_maps(job)),
          {job.output, job.table, job.placements, job.report, checkpoint_path(job)}};
}

void run(const AssembleJob& job) {
  check_errors(job.errors);
  check_map_options(job.channel, 0);
  if (!job.checkpoint.empty() && names_stream(job.checkpoint)) {
    throw UsageError("a checkpoint is read back, so --checkpoint must name a file");
  }
  std::optional<Checkpoint> checkpoint;
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { checkpoint = assemble_files(job, outputs); });
  if (checkpoint) {
    checkpoint->remove();
  }
}

}  // namespace rescaf
