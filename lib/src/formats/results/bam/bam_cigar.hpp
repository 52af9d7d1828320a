#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/results/placements/placed.hpp"
#include "maps/error_rates.hpp"

namespace rescaf {

/// A placement as a CIGAR, for viewers and depth tools. The molecule's stretch is taken out. An
/// interval is all `M`, unless it differs from the reference's by more than its sizing error.
std::vector<std::uint32_t> cigar_of(const PlacedPart& part, const ErrorRates& rates);

/// The same as text, with all insertions and deletions summed, as the `SA` tag has it.
std::string summed_cigar(const std::vector<std::uint32_t>& cigar);

}  // namespace rescaf
