#pragma once

#include <span>

#include "assemble/finishing.hpp"
#include "formats/molecule_source.hpp"
#include "io/output_file.hpp"
#include "pipeline/site_catalog.hpp"

// The maps are numbered from 1 in their order.
namespace rescaf {

void write_consensus(std::span<const assemble::ConsensusMap> maps, const Labelling& labelling,
                     OutputFile& out);

void write_map_table(std::span<const assemble::ConsensusMap> maps, OutputFile& out);

/// As the CMAP would be read back.
SiteCatalog catalog_of(std::span<const assemble::ConsensusMap> maps);

std::string_view name_of(assemble::EndCause cause);

}  // namespace rescaf
