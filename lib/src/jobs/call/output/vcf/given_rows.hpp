#pragma once

#include <span>

#include "jobs/call/input/given_records.hpp"
#include "jobs/call/output/call_tables.hpp"
#include "jobs/call/output/vcf/gene_notes.hpp"

namespace rescaf {

/// Adds one record for each given one. `genotyped` has the variants that could be genotyped.
void add_given_records(std::span<const GivenRecord> given,
                       std::span<const call::JointVariant> genotyped, const GeneNotes& genes,
                       const call::Genome& genome, VcfContent& content);

/// Those variants under the names that a report gives them, each name once.
std::vector<NamedVariant> named_given(std::span<const GivenRecord> given,
                                      std::span<const call::JointVariant> genotyped);

/// Logs how many of a VCF's given variants have a genotype, and why the others have none.
void log_given(const VcfContent& content);

}  // namespace rescaf
