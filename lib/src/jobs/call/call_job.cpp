#include "rescaf/jobs/call.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "call/parameters.hpp"
#include "formats/results/file_ending.hpp"
#include "jobs/call/call_log.hpp"
#include "jobs/call/molecule_store.hpp"
#include "jobs/call/output/call_tables.hpp"
#include "jobs/call/output/smap_rows.hpp"
#include "jobs/call/output/vcf_header.hpp"
#include "jobs/call/output/vcf_rows.hpp"
#include "jobs/place/place_all.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "pipeline/stage_progress.hpp"
#include "place/label_pairing.hpp"
#include "report/variants/chapter.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

PlaceJob placing_of(const CallJob& job) {
  PlaceJob own = with_inputs_of(job, job);
  own.output = job.placements;
  return own;
}

bool are_consensus_maps(InputMapType told, std::span<const Molecule> sample) {
  std::vector<Position> lengths;
  for (const Molecule& molecule : sample) {
    lengths.push_back(std::llround(molecule.length));
  }
  return told == InputMapType::by_length
             ? static_cast<double>(n50(std::move(lengths))) > call::params::max_molecule_n50
             : told == InputMapType::consensus;
}

/// Places all molecules, and keeps them as evidence.
MoleculeCounts gather_evidence(Placing& placing, const call::Genome& genome, bool are_maps,
                               PlaceTakers takers, MoleculeStore& store, call::RunSums& sums) {
  const PlacementEngine& engine = placing.engine;
  takers.on_parts = [&](const MoleculeRecord& record, std::uint64_t number,
                        std::span<const PlacedChain> parts, const Query& query) {
    AlignedMolecule molecule = call::to_aligned_molecule(
        parts, query, engine.reference().resolved_sites, engine.model().scale);
    if (molecule.parts.empty()) {
      return InTurn();
    }
    molecule.number = number;
    molecule.name = record.name;
    const std::vector<AlignedMolecule> turns = call::on_each_turn(molecule, genome);
    return InTurn([&store, &sums, are_maps, own = std::move(molecule),
                   packed = std::vector<MoleculeStore::Packed>(turns.begin(), turns.end())] {
      // Two haplotypes may have the very same map.
      if (!are_maps && !sums.duplicates.is_new(own)) {
        return;
      }
      sums.add(own);
      for (const MoleculeStore::Packed& one : packed) {
        store.add(one);
      }
    });
  };
  const MoleculeCounts counts = place_all(placing.molecules, engine, 0, takers);
  placing.log_outcome(counts);
  return counts;
}

CallRun run_figures(const MoleculeCounts& counts, const ErrorModel& errors,
                    const call::RunSums& sums, const call::CalledSample& sample,
                    const call::Genome& genome) {
  return {static_cast<double>(counts.molecules),
          static_cast<double>(counts.placed),
          static_cast<double>(counts.long_molecules),
          static_cast<double>(counts.long_placed),
          errors.miss_rate,
          errors.false_rate,
          sample.depth,
          needed_depth(sample, genome),
          static_cast<double>(counts.confident),
          static_cast<double>(sums.duplicates.count()),
          std::round(sums.depth.part_length()),
          sums.depth.covered_fraction(),
          counts.has_scale_changed ? 1.0 : 0.0,
          counts.has_share_changed ? 1.0 : 0.0};
}

/// From the text of the outputs, so that it is the page that `rescaf report` makes of them.
Entry own_entry(const std::string& vcf, std::string copies, std::string evidence,
                const Request& request) {
  CallSet set = read_calls(TextInput(read_text(vcf), "the calls"));
  read_copy_number(own_table(std::move(copies)), set);
  return describe(set, own_table(std::move(evidence)), request);
}

/// The outputs of a job. They are opened first, so that a bad path fails at once.
struct CallOutputs {
  CallOutputs(const CallJob& job, Outputs& own)
      : all(&own),
        vcf(job.output, job.compression_level, own),
        smap(open_if_named(Written::smap, job.smap, own)),
        copy_number(open_if_named(Written::bed, job.copy_number, own)),
        support(open_if_named(Written::tsv, job.support, own)),
        evidence(open_if_named(Written::tsv, job.evidence, own)),
        report(job.report, job.output, job.molecules, own) {}

  Outputs* all;
  VcfFile vcf;
  // Each is null if the job does not ask for it.
  OutputFile* smap;
  OutputFile* copy_number;
  OutputFile* support;
  OutputFile* evidence;
  OwnReport report;
};

/// All that the outputs are made from.
struct CallResult {
  const Placing* placing;
  const call::Genome* genome;
  const call::CalledSample* sample;
  const ExcludedRegions* excluded;
  const XmapEntries* entries;
  ReferenceBases letters;
  call::Calls calls;
  CallRun run;
};

void write_result(const CallJob& job, const CallResult& result, CallOutputs& out) {
  const auto& [placing, genome, sample, excluded, entries, letters, calls, figures] = result;
  const SiteCatalog& catalog = placing->sites.catalog;
  const std::vector<CallRecord> records = records_of(calls.variants, *genome, letters, *excluded);
  log_calls(records, calls, *sample);

  CallRun run = figures;
  run.copy_sum = checksum_of(calls.segments);
  VcfContent content =
      vcf_header(catalog, job.reference.path.empty() ? job.sites : job.reference.path,
                 sample_name_of(job), run);
  add_records(records, letters, content);
  const std::string reported = out.report.is_wanted() ? vcf_as_text(content) : "";
  if (job.all_candidates) {
    declare_dropped(content);
    // Their numbers follow those of the calls, so that the flag changes no call's id.
    add_records(records_of(calls.dropped, *genome, letters, *excluded, records.size() + 1), letters,
                content);
  }
  out.vcf.write(content);

  const std::string copies = copy_number_text(calls.segments, catalog, sample->ploidies);
  const std::string plots = evidence_text(records, *genome, catalog);
  if (out.smap != nullptr) {
    const MapIds ids(catalog, job.key, placing->molecules.source().are_numbered());
    const SmapContext context{genome, placing->maps, &ids, entries};
    write_smap(records, context, *out.smap);
    write_smap_key(job, catalog, context, *out.all);
  }
  if (out.copy_number != nullptr) {
    out.copy_number->write(copies);
  }
  if (out.support != nullptr) {
    write_support(records, *out.support);
  }
  if (out.evidence != nullptr) {
    out.evidence->write(plots);
  }
  if (out.report.is_wanted()) {
    out.report.write(own_entry(reported, copies, plots, out.report.request()));
  }
}

void call_files(const CallJob& job, std::span<const Enzyme> enzymes, Outputs& outputs) {
  const PlaceJob place_job = placing_of(job);
  const Ploidies told_ploidies(job.ploidy);
  CallOutputs out(job, outputs);
  const auto writer =
      job.placements.empty() ? nullptr : std::make_unique<PlaceWriter>(place_job, outputs);
  ExcludedRegions excluded(job.exclude);

  SequenceStore sequences(job.temp_dir);
  Placing placing(place_job, enzymes, job.errors,
                  [&](const SequenceBlock& block) { sequences.append(block); });
  const SiteCatalog& catalog = placing.sites.catalog;
  const std::vector<int> ploidies = told_ploidies.by_contig(catalog, placing.sites.name);
  excluded.find_in(catalog, placing.sites.name);
  check_vcf_names(catalog, placing.sites.name);
  if (writer) {
    writer->begin(catalog, placing.maps, enzymes, placing.molecules.source(),
                  pairing_tolerance(placing.engine.model()));
  }
  call::CalledSample sample{ploidies,
                            0,
                            are_consensus_maps(job.maps_are, placing.molecules.sample()),
                            out.support != nullptr,
                            out.evidence != nullptr || out.report.is_wanted(),
                            job.all_candidates,
                            out.smap != nullptr};

  const call::Genome genome(placing.engine.reference().resolved_sites, placing.engine.model());
  MoleculeStore store(job.temp_dir);
  call::RunSums sums{call::BinnedDepth(genome), {}, {}};
  XmapEntries entries;
  const MoleculeCounts counts = gather_evidence(
      placing, genome, sample.is_consensus_maps,
      {writer.get(), nullptr, {}, sample.keeps_examples ? &entries : nullptr}, store, sums);
  sample.depth = sums.depth.usual();
  const CallRun run = run_figures(counts, placing.engine.model(), sums, sample, genome);
  warn_of_duplicates(sums.duplicates.count());
  check_depth(sample, run.needed_depth, run.covered);

  write_result(job,
               {&placing, &genome, &sample, &excluded, &entries,
                ReferenceBases(job.reference.path.empty() ? nullptr : &sequences, placing.sites),
                call::call_variants(store.finish(), sums, genome, sample, with_progress), run},
               out);
}

}  // namespace

JobFiles files_of(const CallJob& job) {
  JobFiles files = files_of(placing_of(job));
  files.inputs.push_back(job.exclude);
  std::ranges::copy(vcf_paths(job.output), std::back_inserter(files.outputs));
  files.outputs.insert(files.outputs.end(), {job.smap, job.copy_number, job.support, job.evidence,
                                             job.report, smap_key_path(job)});
  return files;
}

void run(const CallJob& job) {
  const std::vector<Enzyme> enzymes = find_enzymes(job.reference.enzymes);
  check_placing(placing_of(job));
  check_sample_name(job.sample);
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { call_files(job, enzymes, outputs); });
}

}  // namespace rescaf
