#include "call/alleles/stretch_outside.hpp"

#include <cmath>
#include <tuple>

#include "call/alleles/parameters.hpp"

namespace rescaf::call {

ResidualStretch stretch_outside(const AlignedMolecule& molecule, std::uint32_t first_label,
                                std::uint32_t last_label, const Genome& genome) {
  const ErrorRates& rates = genome.rates();
  double precision = 1 / squared(genome.stretch_sd());
  double excess = 0;
  for (const AlignedPart& part : molecule.parts) {
    for (std::size_t i = 1; i < part.pairs.size(); ++i) {
      const auto& [from, to] = std::tie(part.pairs[i - 1], part.pairs[i]);
      const double length = std::abs(to.at - from.at);
      const double error = molecule.labels[to.label] - molecule.labels[from.label] - length;
      if ((to.label <= first_label || from.label >= last_label) &&
          squared(error) <
              squared(params::stretch_step_deviations) * rates.interval_variance(length)) {
        const double weight = length / (rates.drift_variance(length) + rates.label_variance);
        precision += weight * length;
        excess += weight * error;
      }
    }
  }
  return {1 + (excess / precision), 1 / precision};
}

}  // namespace rescaf::call
