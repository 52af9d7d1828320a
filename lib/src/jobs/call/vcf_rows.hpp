#pragma once

#include <span>
#include <string>

#include "formats/results/run_figures.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/records.hpp"

namespace rescaf {

VcfContent vcf_content(std::span<const CallRecord> records, const SiteCatalog& catalog,
                       const ReferenceBases& letters, const std::string& sample,
                       const CallRun& run);

/// Adds the records of dropped candidates among the calls, and the header lines that they need.
void add_dropped(std::span<const CallRecord> dropped, const SiteCatalog& catalog,
                 const ReferenceBases& letters, VcfContent& content);

}  // namespace rescaf
