#pragma once

#include <span>

#include "assemble/finish/finish.hpp"
#include "formats/molecule_source.hpp"
#include "formats/results/run_figures.hpp"

// The maps are numbered from 1 in their order.
namespace rescaf {

std::string consensus_text(std::span<const assemble::ConsensusMap> maps, const Labelling& labelling,
                           const AssemblyRun& run);

std::string map_table_text(std::span<const assemble::ConsensusMap> maps);

/// As the CMAP would be read back.
std::vector<SiteMap> site_maps_of(std::span<const assemble::ConsensusMap> maps);

std::string_view name_of(MapEndCause cause);

}  // namespace rescaf
