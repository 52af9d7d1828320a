#include "call/depth_model/sample_depth.hpp"

#include <algorithm>

#include "call/depth_model/fit_depth.hpp"

namespace rescaf::call {
namespace {

double mean_copies_in(std::span<const PloidyRegion> regions, const Coverage& coverage) {
  BinCoverage sum;
  for (const PloidyRegion& region : regions) {
    if (region.copies > 0) {
      sum += total_between(coverage[region.contig], region.start, region.end);
    }
  }
  const BinCoverage all = sum.is_judged() ? sum : total_of(coverage);
  return all.is_judged() ? all.copies() : 0;
}

}  // namespace

SampleDepth depth_of_sample(const BinnedDepth& depth, const Genome& genome,
                            const DepthRequest& request) {
  PloidyMap assumed = request.ploidies;
  if (request.sex_contigs) {
    set_sex(assumed, *request.sex_contigs, request.is_male.value_or(false));
  }
  Coverage coverage = coverage_of(depth, genome, assumed);
  for (const PloidyRegion& region : request.masked) {
    std::vector<BinCoverage>& bins = coverage[region.contig];
    for (std::size_t bin = bin_at(region.start, bins.size()); bin < bin_at(region.end, bins.size());
         ++bin) {
      bins[bin] = {};
    }
  }
  correct_by_panel(coverage, request.panel);

  DepthFitSettings settings{{}, depth.part_length(), request.baseline_contig, request.centromeres};
  for (std::size_t contig = 0; contig < coverage.size(); ++contig) {
    if (!request.sex_contigs || !request.sex_contigs->holds(contig)) {
      std::ranges::copy(request.ploidies.regions_of(contig), std::back_inserter(settings.regions));
    }
  }
  SampleDepth sample{fit_depth(std::move(coverage), settings), request.ploidies, {}, {}};
  sample.mean_copies = mean_copies_in(settings.regions, sample.model.coverage);

  if (request.sex_contigs && sample.model.baseline.is_judged()) {
    sample.sex = measure_sex(sample.model, *request.sex_contigs, request.ploidies);
  }
  if (request.sex_contigs && (request.is_male || sample.sex)) {
    set_sex(sample.expected, *request.sex_contigs,
            request.is_male.value_or(sample.sex && sample.sex->is_male()));
  }
  sample.genotyped = sample.expected;
  if (request.sex_contigs && sample.sex) {
    set_measured_copies(sample.genotyped, *request.sex_contigs, *sample.sex);
  }
  return sample;
}

}  // namespace rescaf::call
