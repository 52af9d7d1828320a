#include "call/genotype/genotyper.hpp"

#include <algorithm>
#include <vector>

#include "call/evidence/visit_breakpoints.hpp"
#include "call/genotype/allele_scores.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/small_indels/small_indels.hpp"

namespace rescaf::call {
namespace {

bool is_supported_at_each_breakpoint(const Variant& variant) {
  std::vector<double> counts(variant.breakpoints.size());
  for (const AlleleScore& allele_score : variant.allele_scores) {
    counts[allele_score.breakpoint] += allele_score.log_odds > params::clear_log_odds ? 1 : 0;
  }
  return std::ranges::min(counts) >
         params::min_breakpoint_support_fraction * std::ranges::max(counts);
}

/// A consensus map is believed as far as its sizing error allows, unless it fits the reference
/// better than the allele.
void score_consensus_maps(Variant& variant, const Genome& genome) {
  const ConsensusJunction& consensus = variant.consensus;
  const std::vector<AlleleScore> allele_scores = best_per_molecule(variant.allele_scores);
  variant.alt_count = consensus.supporters.size();
  for (const SupportingMolecule& map : consensus.supporters) {
    const AlleleScore* const allele_score = score_of_molecule(map.number, allele_scores);
    variant.alt_count -= allele_score != nullptr && allele_score->log_odds <= 0 ? 1U : 0U;
  }
  variant.confident_fraction = consensus.confident_fraction;
  variant.log_odds = variant.alt_count > 0 ? max_mapq / phred_per_nat : 0;
  variant.log_odds = std::min(variant.log_odds, variant.max_log_odds);
  if (variant.is_indel() && consensus.signatures > 0) {
    const double variance = genome.rates().interval_variance(consensus.junction.distance);
    variant.log_odds = std::min(
        variant.log_odds, log_odds_of_difference(variant.size, variance) + params::mean_prior);
  }
}

}  // namespace

void Genotyper::genotype_all(std::span<Variant> candidates, const TiledMolecules& molecules,
                             const ForEach& for_each) const {
  visit_breakpoints(
      candidates, molecules, for_each,
      [&](Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> near) {
        AlleleScorer scorer(*genome_);
        score_molecules(variant, breakpoint, near, scorer,
                        sample_->keeps_names && !variant.dropped_by);
      });
  for (Variant& variant : candidates) {
    // This must be judged before the breakpoints share their scores.
    variant.lacks_second_breakpoint =
        variant.has_inferred_breakpoint && !is_supported_at_each_breakpoint(variant);
    variant.max_molecule_log_odds = background_->max_molecule_log_odds(variant, aligned_bases_);
    share_clear_scores(variant);
    genotype(variant);
  }
}

void Genotyper::genotype(Variant& variant) const {
  if (sample_->is_consensus_maps) {
    score_consensus_maps(variant, *genome_);
    return;
  }
  const auto ploidy_at = [&](const BreakpointInterval& end) {
    return sample_->ploidies.at(end.at, *genome_);
  };
  genotype_variant(variant, std::max(ploidy_at(variant.start), ploidy_at(variant.end)));
}

}  // namespace rescaf::call
