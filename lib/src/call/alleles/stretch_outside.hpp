#pragma once

#include <cstdint>

#include "call/genome.hpp"
#include "maps/alignment.hpp"

namespace rescaf::call {

/// The stretch that is left in a molecule's lengths, after the aligner's has been removed.
struct ResidualStretch {
  double factor = 1;
  double variance = 0;
};

/// The aligner's stretch has absorbed some of the change at a locus. This fits it again, without
/// what lies between two labels.
ResidualStretch stretch_outside(const AlignedMolecule& molecule, std::uint32_t first_label,
                                std::uint32_t last_label, const Genome& genome);

}  // namespace rescaf::call
