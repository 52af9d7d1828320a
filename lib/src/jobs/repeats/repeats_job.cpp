#include "rescaf/jobs/repeats.hpp"

#include "formats/results/file_ending.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/input/ploidies.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/repeats/repeat_rows.hpp"
#include "jobs/repeats/repeat_vcf.hpp"
#include "jobs/repeats/size_sample.hpp"
#include "jobs/report/own_report.hpp"
#include "jobs/run_job.hpp"
#include "jobs/samples/open_bams.hpp"
#include "jobs/samples/raw_sample.hpp"
#include "report/repeats/chapter.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

PlaceJob placing_of(const RepeatsJob& job) {
  PlaceJob own = with_inputs_of(job, job);
  own.output.clear();
  own.sample = job.samples.empty() ? "" : job.samples.front();
  return own;
}

void size_files(const RepeatsJob& job, std::span<const std::string> bams,
                std::span<const Enzyme> enzymes, Outputs& outputs) {
  OutputFile& table = open_as(Written::tsv, job.output, outputs);
  OutputFile* const support = open_if_named(Written::tsv, job.support, outputs);
  std::optional<VcfFile> vcf;
  if (!job.vcf.empty()) {
    vcf.emplace(job.vcf, job.compression_level, outputs);
  }
  const OwnReport report(job.report, job.output, bams.empty() ? job.molecules : bams.front(),
                         outputs);
  ListedLoci loci(job.loci, read_repeat_loci(job.loci));

  const PlaceJob place_job = placing_of(job);
  SequenceStore sequences(job.temp_dir);
  const bool has_letters = vcf && !job.reference.path.empty();
  OnSequence keep;
  if (has_letters) {
    keep = [&](const SequenceBlock& block) { sequences.append(block); };
  }
  OpenSamples open = bams.empty() ? open_raw_sample(place_job, enzymes, keep, nullptr)
                                  : open_bams(bams, job.samples, place_job, enzymes, keep);
  const LoadedSites& sites = *open.sites;
  if (vcf && bams.empty()) {
    check_vcf_names(sites.catalog, sites.name);
  }
  loci.find_in(sites);
  const Ploidies ploidies(job.ploidy);
  const call::DepthRequest request = ploidies.on(sites.catalog, sites.name);

  std::vector<SizedSample> samples;
  for (std::unique_ptr<SampleSource>& source : open.sources) {
    samples.push_back(size_sample(*source, open, loci, request, ploidies.usual()));
    source.reset();
  }

  const std::string alleles = allele_table_text(loci, samples);
  const std::string measurements =
      support != nullptr || report.is_wanted() ? measurement_table_text(loci, samples) : "";
  table.write(alleles);
  if (support != nullptr) {
    support->write(measurements);
  }
  if (vcf) {
    vcf->write(repeats_as_vcf(loci, samples, sites.catalog,
                              job.reference.path.empty() ? job.sites : job.reference.path,
                              ReferenceBases(has_letters ? &sequences : nullptr, sites)));
  }
  if (report.is_wanted()) {
    SizedLoci shown = read_alleles(own_table(alleles));
    read_measurements(own_table(measurements), shown);
    report.write(describe(shown, report.request()));
  }
}

}  // namespace

JobFiles files_of(const RepeatsJob& job) {
  JobFiles files = files_of(placing_of(job));
  files.inputs.insert(files.inputs.end(), job.bams.begin(), job.bams.end());
  files.inputs.push_back(names_catalogue(job.loci) ? "" : job.loci);
  std::ranges::copy(Ploidies(job.ploidy).files(), std::back_inserter(files.inputs));
  files.outputs.insert(files.outputs.end(), {job.output, job.support, job.report});
  std::ranges::copy(vcf_paths(job.vcf), std::back_inserter(files.outputs));
  return files;
}

void run(const RepeatsJob& job) {
  if ((job.molecules.empty() && job.bams.empty()) || job.loci.empty()) {
    throw UsageError("give --molecules, or BAMs from `rescaf place`, and --loci");
  }
  const std::vector<Enzyme> enzymes = find_enzymes(job.reference.enzymes);
  const std::vector<std::string> bams = bams_among(placing_of(job), job.bams);
  check_sample_names(job.samples, bams.size());
  check_placing(placing_of(job));
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { size_files(job, bams, enzymes, outputs); });
}

}  // namespace rescaf
