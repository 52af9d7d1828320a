#pragma once

#include <span>
#include <string>

#include "call/joint/joint_variant.hpp"
#include "formats/results/variants/vcf_record.hpp"

namespace rescaf {

/// Adds the samples' columns to a record, and the keys of INFO that follow from their genotypes.
void add_sample_columns(const call::JointVariant& joint, bool is_breakend, VcfRecord& out);

/// Then adds what only a joint run has: the counts of alleles, the reasons for missing genotypes,
/// and, if the record passes, where the variant is new.
void add_joint_fields(const call::JointVariant& joint, std::span<const std::string> samples,
                      VcfRecord& out);

std::int64_t capped_quality(double quality);

/// Adds AC, AN, NS and AF, from the genotypes that the record has.
void add_allele_counts(VcfRecord& out);

/// If the record passes, says in which samples it is new, and how surely.
void add_origins(std::span<const call::NewIn> de_novo, std::span<const call::NewIn> somatic,
                 std::span<const std::string> samples, VcfRecord& out);

}  // namespace rescaf
