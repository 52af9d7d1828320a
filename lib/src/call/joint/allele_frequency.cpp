#include "call/joint/allele_frequency.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf::call {
namespace {

using ByCopies = std::array<double, 3>;

/// Null unless the sample has a plain diploid genotype to decide.
const ByCopies* likelihoods_of(const SampleEvidence& sample) {
  if (!sample.genotype || sample.unknown == NoGenotype::few_molecules) {
    return nullptr;
  }
  const Genotype& genotype = *sample.genotype;
  const bool is_plain = !genotype.is_mosaic && !genotype.is_amplified && !genotype.has_other_allele;
  return is_plain && genotype.likelihoods ? &*genotype.likelihoods : nullptr;
}

/// The probability of each genotype, under Hardy-Weinberg equilibrium.
ByCopies posterior_of(const ByCopies& likelihoods, double frequency) {
  ByCopies chances{squared(1 - frequency), 2 * frequency * (1 - frequency), squared(frequency)};
  const double best = std::ranges::max(likelihoods);
  double sum = 0;
  for (std::size_t copies = 0; copies < chances.size(); ++copies) {
    sum += chances.at(copies) *= std::exp(likelihoods.at(copies) - best);
  }
  std::ranges::for_each(chances, [&](double& chance) { chance /= sum; });
  return chances;
}

double expected_copies(const ByCopies& likelihoods) {
  const ByCopies chances = posterior_of(likelihoods, 0.5);
  return chances[1] + (2 * chances[2]);
}

}  // namespace

void use_allele_frequency(JointVariant& joint) {
  double copies = params::frequency_pseudocount;
  double alleles = 2 * params::frequency_pseudocount;
  for (const SampleEvidence& sample : joint.samples) {
    if (const ByCopies* const own = likelihoods_of(sample)) {
      copies += expected_copies(*own);
      alleles += 2;
    }
  }
  for (SampleEvidence& sample : joint.samples) {
    const ByCopies* const own = likelihoods_of(sample);
    if (own == nullptr || !sample.genotype ||
        sample.genotype->quality >= params::clear_genotype_quality) {
      continue;
    }
    const ByCopies chances = posterior_of(*own, (copies - expected_copies(*own)) / (alleles - 2));
    // A sample's own call that passes is not taken away.
    const auto* const best =
        std::max_element(chances.begin() + (sample.own_log_odds ? 1 : 0), chances.end());
    sample.genotype->copies = static_cast<int>(best - chances.begin());
    sample.genotype->quality = -phred_per_nat * std::log1p(-*best);
    const bool is_ambiguous =
        !sample.own_log_odds && sample.genotype->quality < params::min_genotype_quality;
    sample.unknown = is_ambiguous ? std::optional(NoGenotype::ambiguous) : std::nullopt;
  }
}

}  // namespace rescaf::call
