#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "call/evidence/genome_tile.hpp"

namespace rescaf::call {

/// The tiles from which a run's errors are learnt.
struct Calibration {
  std::vector<GenomeTile> tiles;  ///< Ascending.
  double share = 1;               ///< Of the run's molecules, those that start in them.
};

/// Chooses tiles that are spread evenly over the molecules, which `starts` counts for each tile. A
/// small genome gives all of its `tiles`.
Calibration choose_calibration(const std::map<GenomeTile, std::uint64_t>& starts,
                               const std::vector<GenomeTile>& tiles);

}  // namespace rescaf::call
