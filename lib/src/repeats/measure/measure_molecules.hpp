#pragma once

#include <span>
#include <string>
#include <vector>

#include "maps/alignment.hpp"
#include "repeats/flanks/locus_layout.hpp"
#include "repeats/locus.hpp"

namespace rescaf::repeats {

struct MeasuredLocus {
  std::vector<Measurement> molecules;
  std::vector<std::string> flank_names;  ///< What `Measurement::flank` counts.
  std::optional<std::size_t> unknown_flank;
};

/// Measures each molecule that reaches the array. They must be in the order of their numbers.
MeasuredLocus measure_molecules(std::span<const AlignedMolecule> molecules,
                                const LocusLayout& layout, const call::Genome& genome);

}  // namespace rescaf::repeats
