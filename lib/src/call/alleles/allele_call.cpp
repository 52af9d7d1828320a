#include "call/alleles/allele_call.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "call/alleles/length_mixture.hpp"
#include "call/alleles/parameters.hpp"
#include "call/candidates/classify.hpp"
#include "call/candidates/tandem_arrays.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/signatures/consensus.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {
namespace {

bool has_long_flanks(std::span<const SpanningMolecule> carriers) {
  return std::ranges::all_of(std::array{0U, 1U}, [&](std::size_t side) {
    const auto long_ones = std::ranges::count_if(carriers, [&](const SpanningMolecule& one) {
      return one.flank_scores.at(side) >= params::long_flank_score;
    });
    return static_cast<double>(long_ones) >
           params::min_long_flank_fraction * static_cast<double>(carriers.size());
  });
}

}  // namespace

std::optional<Variant> call_of_allele(double change, double other_change, bool is_new,
                                      std::span<const SpanningMolecule> spanning,
                                      const Genome& genome) {
  std::vector<SpanningMolecule> carriers;
  std::vector<AlleleScore> scores;
  for (const SpanningMolecule& one : spanning) {
    const auto& [span, difference, flank_scores] = one;
    const double as_other = score_of_length(difference, other_change);
    const double as_reference = score_of_length(difference, 0);
    const double odds = score_of_length(difference, change) - std::max(as_other, as_reference);
    const std::vector<double>& labels = span.molecule->labels;
    scores.push_back(
        {.molecule = span.molecule->number,
         .log_odds = static_cast<float>(odds),
         .has_high_mapq = span.mapq >= confident_mapq,
         .at = static_cast<float>(labels[span.from_label] + labels[span.to_label]) / 2,
         .has_other_allele = odds < 0 && as_other + params::informative_log_odds > as_reference});
    if (odds > 0 && squared(difference.length - change) <
                        squared(params::same_junction_deviations) * difference.variance) {
      carriers.push_back(one);
    }
  }
  if (carriers.empty() || (is_new && !has_long_flanks(carriers))) {
    return std::nullopt;
  }
  std::vector<SvSignature> signatures(carriers.size());
  std::ranges::transform(carriers, signatures.begin(), &SpanningMolecule::span);
  ConsensusJunction consensus = consensus_of(signatures, genome);
  consensus.supporters.clear();
  Junction& junction = consensus.junction;
  junction.distance = std::max(junction.distance + change - junction.offset(), 0.0);
  std::erase_if(consensus.labels, [&](double at) { return at >= junction.distance; });
  Variant variant = classify_same_strand(consensus, genome);
  if (!variant.changes_length() || variant.keeps_reference) {
    variant = as_indel(std::move(consensus), genome);
  }
  widen_to_array(variant, genome);
  variant.allele_scores = std::move(scores);
  return variant;
}

}  // namespace rescaf::call
