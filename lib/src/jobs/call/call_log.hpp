#pragma once

#include <span>

#include "jobs/call/output/records.hpp"

namespace rescaf {

/// 0 for consensus maps.
double needed_depth(const call::CalledSample& sample, const call::Genome& genome);

void warn_of_duplicates(std::uint64_t count);

/// Warns of what so little depth cannot show.
void check_depth(const call::CalledSample& sample, double wanted, double covered_fraction);

void log_calls(std::span<const CallRecord> records, const call::Calls& calls,
               const call::CalledSample& sample);

}  // namespace rescaf
