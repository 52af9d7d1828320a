#pragma once

#include <span>

#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

/// Adds the records of these calls to those that the VCF has, and keeps all sorted.
void add_records(std::span<const CallRecord> records, const ReferenceBases& letters,
                 VcfContent& content);

}  // namespace rescaf
