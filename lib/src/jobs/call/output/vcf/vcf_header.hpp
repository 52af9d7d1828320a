#pragma once

#include <string>

#include "call/joint/joint_variant.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "pipeline/sites/site_catalog.hpp"

namespace rescaf {

/// Throws Error if two contigs would have the same name in a VCF, and warns of changed names.
void check_vcf_names(const SiteCatalog& catalog, const std::string& file);

void add_header_lines(std::string_view lines, VcfContent& content);
/// Adds the contigs too. `reference` is the path of the genome or of its sites.
void add_reference_lines(const SiteCatalog& catalog, const std::string& reference,
                         VcfContent& content);

/// A VCF of `call` without records. `own_lines` describe the run.
VcfContent vcf_header(const SiteCatalog& catalog, const std::string& reference,
                      std::vector<std::string> samples, std::span<const std::string> own_lines);

/// The fields that only some runs write.
enum class VcfExtra : std::uint8_t { dropped, joint, de_novo, somatic, genes };

/// Adds the header lines of such fields.
void declare(VcfExtra extra, VcfContent& content);

/// The name in FT or FILTER.
std::string_view name_of(call::NoGenotype reason);

}  // namespace rescaf
