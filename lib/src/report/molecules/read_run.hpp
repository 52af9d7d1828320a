#pragma once

#include <string>

#include "formats/results/placements/placed_reader.hpp"
#include "report/molecules/run.hpp"

namespace rescaf {

/// The paths may be empty, and the reference null.
MoleculeRun read_molecule_run(PlacedReader& placements, const std::string& unplaced,
                              const std::string& errors, const SiteCatalog* reference);

}  // namespace rescaf
