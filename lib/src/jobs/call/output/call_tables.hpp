#pragma once

#include <span>

#include "io/output/output_file.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

std::string copy_number_text(std::span<const call::CopyNumberSegment> segments,
                             const SiteCatalog& catalog, std::span<const int> ploidies);

/// The checksum that a report finds in that text.
double checksum_of(std::span<const call::CopyNumberSegment> segments);

/// The calls must have their pictures.
std::string evidence_text(std::span<const CallRecord> records, const call::Genome& genome,
                          const SiteCatalog& catalog);

void write_support(std::span<const CallRecord> records, OutputFile& out);

}  // namespace rescaf
