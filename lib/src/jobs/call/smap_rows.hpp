#pragma once

#include <span>

#include "io/output/output_file.hpp"
#include "jobs/call/records.hpp"
#include "jobs/place/output/map_ids.hpp"

namespace rescaf {

/// Of the calls that pass, as SMAP 0.9 has no column for a filter.
void write_smap(std::span<const CallRecord> records, std::span<const ReferenceMap> maps,
                const MapIds& ids, OutputFile& out);

}  // namespace rescaf
