#pragma once

#include <span>

#include "io/output/output_file.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

struct NamedVariant {
  std::string id;
  const call::JointVariant* joint;
};

// Each table has the sample's name as its last column, if there are several samples.

/// The variants must have their plots.
std::string evidence_text(std::span<const NamedVariant> variants,
                          std::span<const std::string> samples, const call::Genome& genome,
                          const SiteCatalog& catalog);

void write_support(std::span<const NamedVariant> variants, std::span<const std::string> samples,
                   OutputFile& out);

}  // namespace rescaf
