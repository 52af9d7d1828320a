#pragma once

#include "formats/results/own_table.hpp"
#include "report/mapping/sample.hpp"

namespace rescaf {

/// The paths may be empty.
MappingSample read_sample(OwnTable& mapping, const std::string& summary,
                          const std::string& site_table, const std::optional<Region>& region,
                          int threads);

}  // namespace rescaf
