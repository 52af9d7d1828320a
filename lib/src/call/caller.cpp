#include "call/caller.hpp"

#include <algorithm>
#include <cmath>

#include "call/candidates/propose.hpp"
#include "call/evidence/visit_breakpoints.hpp"
#include "call/filter/filters.hpp"
#include "call/genotype/genotyper.hpp"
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

/// The ascending breakpoints at which the copy number may be expected to change.
std::vector<double> large_breakpoints(std::span<const Variant> variants) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (variant.is_confident() &&
        (variant.type == SvType::breakend ||
         (variant.type != SvType::inversion &&
          variant.end.at - variant.start.at > params::min_segment_length))) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  return breaks;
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
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });

  if (sample.keeps_plots) {
    visit_breakpoints(
        variants, molecules, loop_of("gathering evidence"),
        [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
          add_plot(variant, breakpoint, near, genome);
        });
  }
  std::vector<CopyNumberSegment> segments;
  if (!sample.is_consensus_maps) {
    segments = copies.segments(large_breakpoints(variants));
  }
  return {std::move(variants), std::move(segments), std::sqrt(shared.fraction_at(0)),
          std::move(dropped.variants)};
}

}  // namespace rescaf::call
