#include "call/joint/known_genotype.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "call/filter/parameters.hpp"
#include "call/genotype/fraction_likelihood.hpp"
#include "call/genotype/genotype.hpp"
#include "call/genotype/parameters.hpp"
#include "call/small_indels/small_indels.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::call {
namespace {

double scored_molecules(const Variant& variant) {
  return std::accumulate(variant.allele_scores.begin(), variant.allele_scores.end(), 0.0,
                         [](double sum, const AlleleScore& score) { return sum + score.weight; });
}

}  // namespace

double trust_in_scores(const Variant& variant, const SharedError& shared, const Genome& genome) {
  const MeanDifference mean{variant.size / 2,
                            genome.rates().interval_variance(variant.consensus.junction.distance),
                            scored_molecules(variant)};
  if (!variant.is_short() || mean.count == 0) {
    return 1;
  }
  // At best, each molecule without the allele halves the odds of a heterozygote.
  const double by_size = log_odds_of_difference(mean.length, shared.variance_of(mean)) /
                         (mean.count * std::numbers::ln2);
  return std::clamp(by_size, mean.error_variance(0) / shared.variance_of(mean), 1.0);
}

bool has_few_molecules(const Variant& variant, int ploidy) {
  return scored_molecules(variant) < params::min_molecules_per_copy * std::max(ploidy, 1);
}

SampleEvidence genotype_known(Variant& variant, int ploidy, double trust) {
  count_molecules(variant);
  const FractionLikelihood odds_of(variant);
  Genotype& genotype =
      variant.genotype.emplace(Genotype{0, std::max(ploidy, 1), 0, odds_of.likeliest()});
  std::vector<double> scores{0};
  for (int copies = 1; copies <= genotype.ploidy; ++copies) {
    scores.push_back((trust * odds_of(static_cast<double>(copies) / genotype.ploidy)) +
                     params::known_variant_prior);
  }
  const auto best = std::ranges::max_element(scores);
  genotype.copies = static_cast<int>(best - scores.begin());
  double against = -std::numeric_limits<double>::max();
  for (auto other = scores.begin(); other != scores.end(); ++other) {
    against = other == best ? against : log_sum(against, *other);
  }
  genotype.quality = phred_per_nat * log_sum(0, *best - against);
  if (genotype.ploidy == 2) {
    genotype.likelihoods = {0, trust * odds_of(0.5), trust * odds_of(1)};
  }

  const double nearest = static_cast<double>(std::max(genotype.copies, 1)) / genotype.ploidy;
  if (variant.alt_count >= params::min_support &&
      (trust * odds_of(genotype.fraction)) + params::known_mosaic_prior > *best &&
      std::abs(genotype.fraction - nearest) > params::fraction_bias) {
    genotype = {std::max(genotype.copies, 1), genotype.ploidy, 0, genotype.fraction, true};
  }

  SampleEvidence evidence = evidence_of(variant, trust);
  evidence.lacks_contig = ploidy == 0;
  if (has_few_molecules(variant, ploidy)) {
    evidence.unknown = NoGenotype::few_molecules;
  } else if (!genotype.is_mosaic && genotype.quality < params::min_genotype_quality) {
    evidence.unknown = NoGenotype::ambiguous;
  }
  return evidence;
}

}  // namespace rescaf::call
