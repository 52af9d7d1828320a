#pragma once

#include <span>

#include "io/output/output_file.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

struct NamedVariant {
  std::string id;
  const call::JointVariant* joint;
};

struct SampleSegments {
  std::vector<call::CopyNumberSegment> segments;
  std::span<const int> ploidies;
};

// Each table has the sample's name as its last column, if there are several samples.

/// The rows are ordered by contig, and then by sample.
std::string copy_number_text(std::span<const SampleSegments> by_sample,
                             std::span<const std::string> samples, const SiteCatalog& catalog);

/// The checksum that a report finds in one sample's rows of that text.
double checksum_of(std::span<const call::CopyNumberSegment> segments);

/// The variants must have their plots.
std::string evidence_text(std::span<const NamedVariant> variants,
                          std::span<const std::string> samples, const call::Genome& genome,
                          const SiteCatalog& catalog);

void write_support(std::span<const NamedVariant> variants, std::span<const std::string> samples,
                   OutputFile& out);

}  // namespace rescaf
