#pragma once

#include <span>

#include "io/output_file.hpp"
#include "jobs/call/records.hpp"

namespace rescaf {

void write_copy_number(std::span<const call::Segment> segments, const SiteCatalog& catalog,
                       std::span<const int> ploidies, OutputFile& out);

void write_support(std::span<const CallRecord> records, OutputFile& out);

}  // namespace rescaf
