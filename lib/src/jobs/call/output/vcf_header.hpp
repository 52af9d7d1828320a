#pragma once

#include <string>

#include "formats/results/run_figures.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// Throws Error if two contigs would have the same name in a VCF, and warns of changed names.
void check_vcf_names(const SiteCatalog& catalog, const std::string& file);

/// A VCF without records. `reference` is the path of the genome or of its sites.
VcfContent vcf_header(const SiteCatalog& catalog, const std::string& reference,
                      const std::string& sample, const CallRun& run);

/// Adds the lines that the records of dropped candidates need.
void declare_dropped(VcfContent& content);

/// Percent-encodes the control characters, and those of `special`.
std::string percent_encoded(std::string_view text, std::string_view special);

}  // namespace rescaf
