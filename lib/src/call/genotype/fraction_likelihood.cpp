#include "call/genotype/fraction_likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "call/genotype/parameters.hpp"

namespace rescaf::call {

FractionLikelihood::FractionLikelihood(const Variant& variant)
    : keeps_reference_(variant.keeps_reference) {
  for (const AlleleScore& allele_score : variant.allele_scores) {
    ratios_.emplace_back(
        std::exp(std::min<double>(allele_score.log_odds, variant.max_molecule_log_odds)),
        allele_score.weight);
  }
}

double FractionLikelihood::operator()(double fraction) const {
  const double added = params::junction_yield * fraction;
  const double share =
      std::min(keeps_reference_ ? added / (1 + added) : fraction, 1 - params::misassigned_fraction);
  double sum = 0;
  for (const auto& [ratio, weight] : ratios_) {
    sum += weight * std::log(1 - share + (share * ratio));
  }
  return sum;
}

double FractionLikelihood::likeliest() const {
  // The log-likelihood is concave, so bisection finds its peak.
  int low = 0;
  int high = params::fraction_steps;
  const auto at = [&](int step) {
    return (*this)(static_cast<double>(step) / params::fraction_steps);
  };
  while (low < high) {
    const int middle = (low + high) / 2;
    if (at(middle) <= at(middle + 1)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return static_cast<double>(low) / params::fraction_steps;
}

}  // namespace rescaf::call
