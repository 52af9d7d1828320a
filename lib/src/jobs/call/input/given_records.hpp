#pragma once

#include <optional>
#include <string>
#include <vector>

#include "call/joint/given_variant.hpp"
#include "formats/results/variants/vcf_record.hpp"
#include "jobs/call/input/wanted_regions.hpp"

namespace rescaf {

/// A record of the VCF of --genotype.
struct GivenRecord {
  std::string contig;  ///< As that file names it.
  VcfRecord fields;    ///< Those that the output keeps.
  std::optional<call::GivenVariant> described;
  /// Its index among the variants that are genotyped, or else why it is not.
  std::variant<std::size_t, call::NoGenotype> outcome;
};

struct GivenRecords {
  std::vector<GivenRecord> records;
  std::vector<call::Variant> variants;
};

/// Reads the records in the wanted regions. Throws Error if the VCF is of another reference.
GivenRecords read_given(const std::string& path, const LoadedSites& sites,
                        const WantedRegions& wanted, const call::Genome& genome);

}  // namespace rescaf
