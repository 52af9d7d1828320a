#include "rescaf/jobs/call.hpp"

#include "jobs/call/call_samples.hpp"
#include "jobs/call/input/ploidies.hpp"
#include "jobs/call/output/call_outputs.hpp"
#include "jobs/call/output/smap_rows.hpp"
#include "jobs/call/output/vcf/vcf_header.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/run_job.hpp"
#include "jobs/samples/open_bams.hpp"
#include "jobs/samples/raw_sample.hpp"
#include "rescaf/error.hpp"

namespace rescaf {
namespace {

PlaceJob placing_of(const CallJob& job) {
  PlaceJob own = with_inputs_of(job, job);
  own.output = job.placements;
  own.sample = job.sample;
  return own;
}

std::vector<std::string> given_names(const CallJob& job) {
  std::vector<std::string> names(job.sample.empty() && job.more_samples.empty() ? 0 : 1,
                                 job.sample);
  names.insert(names.end(), job.more_samples.begin(), job.more_samples.end());
  return names;
}

void check_options(const CallJob& job, std::size_t bams) {
  check_sample_names(given_names(job), bams);
  const Ploidies checked(job.ploidy);
  const bool is_joint = bams > 1 || !job.genotype.empty();
  for (const auto& [is_wrong, problem] : std::initializer_list<std::pair<bool, const char*>>{
           {bams == 0 && job.molecules.empty(),
            job.panel.empty() ? "give BAMs from `rescaf place`, or --molecules"
                              : "--panel has taken all BAMs; give the samples' BAMs before it"},
           {bams > 0 && !job.placements.empty(), "a BAM is placed already; leave out --placements"},
           {is_joint && (!job.smap.empty() || job.all_candidates),
            "--smap and --all-candidates describe one sample's own calls; give one sample, and no "
            "--genotype"},
           {!job.part.empty() && (!job.regions.empty() || !job.genotype.empty()),
            "--part cannot go with --region or --genotype; use --region alone"}}) {
    if (is_wrong) {
      throw UsageError(problem);
    }
  }
}

void call_files(const CallJob& job, std::span<const std::string> bams,
                std::span<const Enzyme> enzymes, Outputs& outputs) {
  const PlaceJob place_job = placing_of(job);
  CallOutputs out(job, outputs);
  const auto writer =
      job.placements.empty() ? nullptr : std::make_unique<PlaceWriter>(place_job, outputs);

  SequenceStore sequences(job.temp_dir);
  const OnSequence keep = [&](const SequenceBlock& block) { sequences.append(block); };
  OpenSamples open = bams.empty() ? open_raw_sample(place_job, enzymes, keep, writer.get())
                                  : open_bams(bams, given_names(job), place_job, enzymes, keep);
  if (bams.empty()) {
    check_vcf_names(open.sites->catalog, open.sites->name);
  }
  CallInputs inputs(job, std::move(open), job.reference.path.empty() ? nullptr : &sequences);

  const std::vector<call::JointVariant> variants = call_samples(inputs, bams);
  out.write(inputs, variants,
            call::as_joint_variants(std::move(inputs.samples.front().calls.dropped)));
}

}  // namespace

JobFiles files_of(const CallJob& job) {
  JobFiles files = files_of(placing_of(job));
  files.inputs.insert(files.inputs.end(),
                      {job.exclude, job.genotype, job.pedigree, job.genes, job.cytobands});
  std::ranges::copy(Ploidies(job.ploidy).files(), std::back_inserter(files.inputs));
  files.inputs.insert(files.inputs.end(), job.panel.begin(), job.panel.end());
  files.inputs.insert(files.inputs.end(), job.bams.begin(), job.bams.end());
  std::ranges::copy(vcf_paths(job.output), std::back_inserter(files.outputs));
  files.outputs.insert(files.outputs.end(), {job.smap, job.copy_number, job.support, job.evidence,
                                             job.report, job.loh, job.depth, smap_key_path(job)});
  return files;
}

void run(const CallJob& job) {
  const std::vector<Enzyme> enzymes = find_enzymes(job.reference.enzymes);
  const std::vector<std::string> bams = bams_among(placing_of(job), job.bams);
  check_options(job, bams.size());
  check_placing(placing_of(job));
  run_job(files_of(job), {job.threads, job.compression_level},
          [&](Outputs& outputs) { call_files(job, bams, enzymes, outputs); });
}

}  // namespace rescaf
