#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// Replaces the map, from a site on, by what its molecules show. Their pairs are renumbered, but
/// must then be laid again.
void take_consensus(Pileup& pileup, const ErrorRates& rates, std::size_t first_free = 0);

/// How widely the molecules measure the interval after each site, as a standard deviation; that of
/// the model where under two do.
std::vector<double> interval_spreads(const Pileup& pileup, const ErrorRates& rates);

}  // namespace rescaf::assemble
