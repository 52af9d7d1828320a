#pragma once

#include "maps/error_rates.hpp"

namespace rescaf {

/// The public `log_likelihood`, for a map that is prepared once for many molecules.
double log_likelihood(const Molecule& molecule, const ResolvedSites& stretch,
                      const RunRates& rates);

}  // namespace rescaf
