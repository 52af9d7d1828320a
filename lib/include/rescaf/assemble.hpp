#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "rescaf/maps.hpp"

// `rescaf assemble` in memory.
namespace rescaf {

struct AssembleOptions {
  /// `scale` cannot be learnt: without it, the maps have the molecules' scale.
  KnownErrors errors;
  int threads = 0;  ///< 0 means all the cores that the process may use.
};

struct MapDetails {
  std::size_t molecules = 0;
  std::string start_cause;  ///< Why the map ends there, as in the table, such as `repeat`.
  std::string end_cause;
};

struct AssembledMaps {
  std::vector<SiteMap> maps;        ///< The longest comes first. Their names count from 1.
  std::vector<MapDetails> details;  ///< One for each map.
  ErrorModel errors;
};

/// Assembles consensus maps. It throws UsageError for input that is out of order or out of range,
/// and Error if the molecules give no map.
AssembledMaps assemble_maps(std::span<const MoleculeRecord> molecules,
                            const AssembleOptions& options = {});

}  // namespace rescaf
