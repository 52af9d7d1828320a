#pragma once

#include <vector>

#include "assemble/pileup.hpp"

namespace rescaf::assemble {

/// Replaces the map, from site `first_free` on, by the consensus of its molecules. Their pairs are
/// renumbered, but they must then be aligned again.
void take_consensus(Pileup& pileup, const ErrorRates& rates, std::size_t first_free = 0);

/// The standard deviation of the molecules' measurements of the interval after each site. Where
/// fewer than two measure it, it is that of the error model.
std::vector<double> interval_spreads(const Pileup& pileup, const ErrorRates& rates);

}  // namespace rescaf::assemble
