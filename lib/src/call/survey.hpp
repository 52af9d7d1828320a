#pragma once

#include <span>
#include <vector>

#include "call/small_indels.hpp"
#include "call/strays.hpp"
#include "call/tile.hpp"

namespace rescaf::call {

struct Sample {
  std::span<const int> ploidies;  ///< By contig.
  double depth = 0;
  bool is_maps = false;  ///< Each is a consensus, and so is believed alone.
  bool keeps_names = false;
  bool keeps_pictures = false;
};

/// What the molecules of one tile propose.
struct Survey {
  std::vector<Junction> junctions;
  std::vector<SmallIndel> small_indels;
  std::vector<MeanExcess> intervals;
  Strays strays;
};

Survey survey(Tile tile, std::span<const TiedMolecule> molecules, const Genome& genome,
              const Sample& sample);

}  // namespace rescaf::call
