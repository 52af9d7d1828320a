#pragma once

#include <span>

#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/input/wanted_regions.hpp"
#include "jobs/call/output/records.hpp"
#include "jobs/call/output/vcf/gene_notes.hpp"

namespace rescaf {

/// What the records of a VCF are made with.
struct VcfContext {
  const ReferenceBases* letters;
  const GeneNotes* genes;
  const WantedRegions* wanted;
  bool is_joint;
};

/// Whether any of a call's VCF records lies in the wanted regions.
bool is_wanted(const CallRecord& record, const WantedRegions& wanted);

/// Adds the wanted records of these calls to those that the VCF has, and keeps all sorted.
void add_records(std::span<const CallRecord> records, const VcfContext& context,
                 VcfContent& content);

void sort_records(VcfContent& content);

}  // namespace rescaf
