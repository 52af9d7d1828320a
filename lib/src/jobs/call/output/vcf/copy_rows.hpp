#pragma once

#include <span>

#include "jobs/call/output/copy_records.hpp"
#include "jobs/call/output/vcf/vcf_rows.hpp"

namespace rescaf {

/// Adds each sample's copy number to the columns that the record has already.
void add_copy_columns(const call::CopyVariant& variant, VcfRecord& out);

/// Adds the wanted `CNV` records to those that the VCF has, and keeps all sorted.
void add_copy_records(std::span<const CopyRecord> records, const VcfContext& context,
                      VcfContent& content);

}  // namespace rescaf
