#pragma once

#include <span>
#include <string>

#include "formats/results/variants/vcf_record.hpp"
#include "jobs/call/output/records.hpp"
#include "jobs/repeats/listed_loci.hpp"

namespace rescaf {

/// A record for each locus within the reference, as VCF 4.4 has tandem repeats.
VcfContent repeats_as_vcf(const ListedLoci& loci, std::span<const SizedSample> samples,
                          const SiteCatalog& catalog, const std::string& reference,
                          const ReferenceBases& letters);

}  // namespace rescaf
