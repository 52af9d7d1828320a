#pragma once

#include <string>

#include "report/molecules/run.hpp"

namespace rescaf {

/// As counts, or as shares of each length.
std::string length_figure(const MoleculeRun& run, bool as_shares);
std::string mapq_figure(const MoleculeRun& run);
std::string stretch_figure(const MoleculeRun& run);
std::string coverage_figure(const MoleculeRun& run);

}  // namespace rescaf
