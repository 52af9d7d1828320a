#include "call/caller.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/alleles/two_alleles.hpp"
#include "call/candidates/propose.hpp"
#include "call/copy_number/junction_ends.hpp"
#include "call/evidence/example_molecule.hpp"
#include "call/evidence/visit_breakpoints.hpp"
#include "call/filter/filters.hpp"
#include "call/genotype/genotyper.hpp"
#include "call/genotype/quality.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

TiledMolecules without_bias(const TiledMolecules& stored, const ShortIntervalBias& bias) {
  return {stored.tiles, [&](GenomeTile tile) {
            std::vector<AlignedMolecule> molecules = stored.molecules_near(tile);
            std::ranges::for_each(molecules, [&](AlignedMolecule& one) { bias.undo(one); });
            return molecules;
          }};
}

/// How the copy number should change at the breakpoints of the long variants.
std::vector<ExpectedStep> expected_steps(std::span<const Variant> variants, const Genome& genome) {
  const JunctionEnds ends(variants, params::min_segment_length);
  std::vector<ExpectedStep> steps;
  for (const JunctionEnd& end : ends.between(0, std::numeric_limits<double>::max())) {
    const Genotype genotype = end.variant->genotype.value_or(Genotype{});
    const bool is_known = !genotype.is_mosaic && !genotype.is_amplified &&
                          !ends.has_reciprocal(end) && !may_be_half_inversion(*end.variant, genome);
    if (end.variant->type != SvType::inversion) {
      steps.push_back({end.place.at, is_known ? end.step * genotype.copies : 0});
    }
  }
  return steps;
}

}  // namespace

Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const Genome& genome,
                    const CalledSample& sample, const StageLoop& loop_of) {
  const TiledMolecules molecules = without_bias(stored, sums.interval_bias);
  DroppedCandidates dropped{sample.keeps_dropped};

  Discoveries found = discover_all(molecules, genome, sample, loop_of("finding signatures"));
  const SharedError shared(std::move(found.intervals));
  std::vector<Variant> variants = propose_candidates(found, shared, genome, dropped);

  const Genotyper genotyper(genome, sample, found.background, sums.depth.bases());
  genotyper.genotype_all(variants, molecules, loop_of("genotyping"));
  if (dropped.are_kept) {
    genotyper.genotype_all(dropped.variants, molecules, loop_of("scoring dropped candidates"));
  }

  const CopyNumber copies(sums.depth, genome, sample.ploidies);
  filter_candidates(
      variants, genome, sample.is_consensus_maps ? nullptr : &copies,
      [&](Variant& variant) { genotyper.genotype(variant); }, dropped);
  if (!sample.is_consensus_maps) {
    separate_alleles(variants, molecules, genome, sample, shared, loop_of("separating alleles"));
  }
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });

  if (sample.keeps_plots || sample.keeps_examples) {
    visit_breakpoints(
        variants, molecules, loop_of("gathering evidence"),
        [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
          if (sample.keeps_plots) {
            add_plot(variant, breakpoint, near, genome);
          }
          if (sample.keeps_examples) {
            choose_example(variant, breakpoint, near);
          }
        });
  }
  std::vector<CopyNumberSegment> segments;
  if (!sample.is_consensus_maps) {
    segments = copies.segments(expected_steps(variants, genome));
  }
  return {std::move(variants), std::move(segments), std::sqrt(shared.fraction_at(0)),
          std::move(dropped.variants)};
}

}  // namespace rescaf::call
