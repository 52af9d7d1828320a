#pragma once

#include <utility>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// The log-likelihood ratio of an allele fraction against the fraction 0, from a variant's allele
/// scores.
class FractionLikelihood {
 public:
  explicit FractionLikelihood(const Variant& variant);

  double operator()(double fraction) const;
  [[nodiscard]] double likeliest() const;

 private:
  bool keeps_reference_;
  std::vector<std::pair<double, double>> ratios_;  ///< Each score's likelihood ratio and weight.
};

}  // namespace rescaf::call
