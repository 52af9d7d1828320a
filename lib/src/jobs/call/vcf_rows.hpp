#pragma once

#include <span>
#include <string>

#include "formats/results/vcf_file.hpp"
#include "jobs/call/records.hpp"

namespace rescaf {

void write_vcf(std::span<const CallRecord> records, const SiteCatalog& catalog,
               const Letters& letters, const std::string& sample, VcfFile& out);

}  // namespace rescaf
