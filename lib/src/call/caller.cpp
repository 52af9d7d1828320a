#include "call/caller.hpp"

#include <algorithm>
#include <cmath>

#include "call/alleles/two_alleles.hpp"
#include "call/candidates/propose.hpp"
#include "call/evidence/example_molecule.hpp"
#include "call/evidence/visit_breakpoints.hpp"
#include "call/filter/filters.hpp"
#include "call/genotype/genotyper.hpp"
#include "call/genotype/quality.hpp"
#include "call/origin/rare_lengths.hpp"
#include "call/origin/second_choices.hpp"
#include "call/parameters.hpp"
#include "call/regions/calibration.hpp"
#include "call/regions/needed_tiles.hpp"
#include "call/regions/parameters.hpp"
#include "call/small_indels/relative_error.hpp"

namespace rescaf::call {
namespace {

/// Leaves the variants that may bear on a call within the regions, and gives each its QUAL.
void finish_variants(std::vector<Variant>& variants, const Genome& genome,
                     const CalledSample& sample) {
  std::erase_if(variants, [&](const Variant& variant) {
    return sample.regions != nullptr &&
           !sample.regions->is_near(variant.start.at, params::call_context) &&
           !sample.regions->is_near(variant.end.at, params::call_context);
  });
  for (Variant& variant : variants) {
    variant.quality = std::round(quality_of(variant, genome));
  }
}

void gather_evidence(std::span<Variant> variants, const TiledMolecules& molecules,
                     const Genome& genome, const CalledSample& sample, const ForEach& for_each) {
  visit_breakpoints(
      variants, molecules, for_each,
      [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
        if (sample.plotted_molecules > 0) {
          add_plot(variant, breakpoint, near, genome, sample.plotted_molecules);
        }
        if (sample.keeps_examples) {
          choose_example(variant, breakpoint, near);
        }
      });
}

}  // namespace

Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const SampleDepth& depth,
                    const Genome& as_placed, const CalledSample& sample, const StageLoop& loop_of) {
  const TiledMolecules molecules = without_bias(stored, sums.interval_bias);
  DroppedCandidates dropped{sample.keeps_dropped, sample.is_tumour};

  const ForEach finding = loop_of("finding signatures");
  const Calibration calibration = choose_calibration(sums.starts, molecules.tiles);
  const Genome genome = as_placed.with_relative_error(
      checked_relative_error(calibration.tiles, molecules, as_placed, finding));
  Discoveries found = discover_all(needed_tiles(molecules, genome, sample, finding),
                                   calibration.tiles, molecules, genome, sample, finding);
  RunErrors errors{sums.interval_bias, SharedError(std::move(found.intervals)),
                   std::move(found.background), calibration.share * sums.depth.bases(),
                   genome.rates().model.relative_error};
  std::vector<Variant> variants = propose_candidates(found, errors.shared, genome, dropped);

  const Genotyper genotyper(genome, sample, errors.background, errors.background_bases);
  genotyper.genotype_all(variants, molecules, loop_of("genotyping"));
  if (dropped.are_kept) {
    genotyper.genotype_all(dropped.variants, molecules, loop_of("scoring dropped candidates"));
  }

  const CopyNumber copies(depth, genome);
  const Regenotype regenotype = [&](Variant& variant) { genotyper.genotype(variant); };
  filter_candidates(variants, genome, sample.is_consensus_maps ? nullptr : &copies, regenotype,
                    dropped);
  std::vector<Variant> second_choices =
      second_choices_among(std::move(dropped.outcompeted), genome, regenotype);
  Segmentation segments;
  Heterozygosity heterozygosity;
  if (!sample.is_consensus_maps) {
    separate_alleles(variants, molecules, genome, sample, errors.shared,
                     loop_of("separating alleles"));
    segments = copies.segments(variants);
    heterozygosity = find_homozygous_runs(find_markers(sums.labels, variants, genome),
                                          segments.segments, depth.expected, depth.model);
  }
  if (sample.is_tumour) {
    const ForEach searching = loop_of("searching beside inherited indels");
    std::vector<Variant> rare = rare_lengths_beside(variants, molecules, genome, searching);
    genotyper.genotype_all(rare, molecules, searching);
    std::ranges::move(rare, std::back_inserter(second_choices));
  }

  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });
  for (std::vector<Variant>* const own : {&variants, &dropped.variants, &second_choices}) {
    finish_variants(*own, genome, sample);
  }
  if (sample.plotted_molecules > 0 || sample.keeps_examples) {
    gather_evidence(variants, molecules, genome, sample, loop_of("gathering evidence"));
  }
  return {std::move(variants), std::move(segments),       std::move(dropped.variants),
          std::move(errors),   std::move(second_choices), std::move(heterozygosity)};
}

}  // namespace rescaf::call
