#pragma once

#include "maps/error_rates.hpp"

namespace rescaf {

/// The public `log_likelihood`, for a stretch that many molecules are weighed on.
double log_likelihood(const Molecule& molecule, const ResolvedSites& stretch,
                      const RunRates& rates);

}  // namespace rescaf
