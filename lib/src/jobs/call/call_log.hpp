#pragma once

#include <span>

#include "call/origin/mendel.hpp"
#include "formats/results/run_figures.hpp"
#include "jobs/call/output/records.hpp"

namespace rescaf {

/// 0 for consensus maps.
double needed_depth(const call::CalledSample& sample, const call::Genome& genome);

/// Logs the depth, and warns of what it cannot show and of repeated molecules. Each line begins
/// with `prefix`.
void log_run(const std::string& prefix, const call::CalledSample& sample, const CallRun& run);

/// Logs how many calls pass, and how many of them are new or somatic.
void log_calls(std::span<const CallRecord> records, bool has_pedigree, bool has_normal);

/// Logs a family's rate of Mendelian errors, and warns if it is not related as the pedigree says.
void log_family(const std::string& child, const call::MendelCounts& counts);

}  // namespace rescaf
