#pragma once

#include <span>
#include <string>

#include "formats/results/run_figures.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/records.hpp"

namespace rescaf {

VcfText vcf_text(std::span<const CallRecord> records, const SiteCatalog& catalog,
                 const ReferenceBases& letters, const std::string& sample, const CallRun& run);

}  // namespace rescaf
