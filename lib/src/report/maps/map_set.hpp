#pragma once

#include <array>
#include <optional>
#include <vector>

#include "formats/results/assemblies/map_table.hpp"
#include "formats/results/own_table.hpp"
#include "formats/results/run_figures.hpp"
#include "report/figures/depth.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// Consensus maps, as far as a report needs them.
struct MapSet {
  struct Map {
    std::size_t sites = 0;
    double mean_depth = 0;
    DepthTrack depth;
    std::array<const map_table::Cause*, 2> causes{};
  };

  NameTable names;
  std::vector<Position> lengths;
  std::vector<Map> maps;
  std::optional<AssemblyRun> run;
  bool knows_causes = false;
};

MapSet read_maps(TextInput cmap);
/// Throws Error unless it is the table of just these maps.
void read_causes(OwnTable table, MapSet& set);

}  // namespace rescaf
