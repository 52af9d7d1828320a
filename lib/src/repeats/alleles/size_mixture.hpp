#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "maps/error_rates.hpp"
#include "repeats/locus.hpp"

namespace rescaf::repeats {

/// The molecules of one length. Two equal alleles are one group.
struct SizeGroup {
  /// The evidence that its molecules give: `at_least` if it is longer than any of them reaches.
  Evidence kind = Evidence::spans;
  double change = 0;
  double spread_variance = 0;  ///< It is fitted only if it is above 0.
  std::size_t flank = 0;
  double fraction = 1;

  int copies = 0;          ///< It is 0 for a group that only some cells have.
  double molecules = 0;    ///< Those that tell it from the other groups.
  double precision = 0;    ///< Of `change`.
  double variance = 0;     ///< The usual one of its molecules.
  double inner_share = 0;  ///< Of its molecules, those with the site next to the array labelled.
};

struct SizeFit {
  std::vector<SizeGroup> groups;
  double log_likelihood = 0;
};

/// The likelihood of a locus's measurements, as a mixture of groups and stray molecules.
class SizeMixture {
 public:
  /// The molecules must outlive it.
  SizeMixture(std::span<const Measurement> molecules, const ErrorRates& rates);

  [[nodiscard]] std::span<const Measurement* const> molecules() const { return molecules_; }

  /// The density of a molecule of this group, with its errors multiplied by `error_factor`.
  [[nodiscard]] double density(const Measurement& molecule, const SizeGroup& group,
                               double error_factor = 1) const;
  [[nodiscard]] double stray_density(const Measurement& molecule) const;
  [[nodiscard]] double total_density(const Measurement& molecule,
                                     std::span<const SizeGroup> groups) const;

  /// Expectation maximisation from these groups.
  [[nodiscard]] SizeFit fit(std::vector<SizeGroup> groups) const;

 private:
  struct NormalMixture {
    double density;
    double weight;  ///< The precision that the error is expected to have.
  };
  [[nodiscard]] NormalMixture at_error(double error, double variance, double spread_variance) const;
  [[nodiscard]] double density_of_any(double change) const;
  [[nodiscard]] SizeGroup refitted(const SizeGroup& group, std::span<const double> totals) const;

  std::vector<const Measurement*> molecules_;
  const ErrorRates* rates_;
  double outlier_fraction_;
};

}  // namespace rescaf::repeats
