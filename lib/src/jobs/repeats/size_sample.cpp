#include "jobs/repeats/size_sample.hpp"

#include "jobs/repeats/repeats_log.hpp"
#include "pipeline/stage_progress.hpp"
#include "repeats/sizer.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

void log_x_copies(std::string_view prefix, const repeats::RunCalibration& run,
                  const call::DepthRequest& request, const ListedLoci& loci) {
  if (!request.sex_contigs ||
      std::ranges::count(loci.found, request.sex_contigs->x, &repeats::Locus::contig) == 0) {
    return;
  }
  if (run.has_one_x) {
    log::info("{}the depth shows {}", prefix, *run.has_one_x ? "one X" : "two X");
  } else {
    log::warn(
        "{}the depth does not tell how many X there are, so two are assumed; for a male, give "
        "--ploidy chrX=1",
        prefix);
  }
}

}  // namespace

SizedSample size_sample(SampleSource& source, const OpenSamples& open, const ListedLoci& loci,
                        const call::DepthRequest& request, int usual_ploidy) {
  const std::string prefix = open.sources.size() > 1 ? quote(source.name) + ": " : "";
  if (static_cast<double>(source.n50) > call::params::max_molecule_n50) {
    log::warn(
        "{}these look like consensus maps, but an allele needs several molecules; give the raw "
        "molecules, or read each map's length from --support",
        prefix);
  }
  const SampleGenome own(open.maps, source.errors);
  source.prepare_regions(own.genome);
  const repeats::MoleculesIn molecules = [&](call::AxisRange range) {
    return source.molecules_in(range, own.genome, false);
  };
  const repeats::RunCalibration run =
      repeats::calibrate(molecules, loci.found, request, own.genome, with_bar("learning errors"));
  log_x_copies(prefix, run, request, loci);
  std::vector<repeats::LocusResult> found =
      repeats::size_loci(loci.found, molecules, run, own.genome, with_bar("sizing loci"));

  SizedSample sample{source.name, {}};
  for (const std::optional<std::size_t> number : loci.numbers) {
    sample.results.push_back(
        number ? std::move(found[*number])
               : repeats::unsized(repeats::Status::outside_reference, usual_ploidy));
  }
  log_sized(prefix, loci, sample);
  return sample;
}

}  // namespace rescaf
