#pragma once

#include <string>
#include <vector>

#include "jobs/call/call_inputs.hpp"

// The BED files of `call`, cut to the wanted regions. Their rows are ordered by contig, and then by
// sample.
namespace rescaf {

std::string copy_number_text(const CallInputs& inputs);
std::string depth_text(const CallInputs& inputs);
std::string loh_text(const CallInputs& inputs);

/// The checksum that a report finds in one sample's rows of `copy_number_text`.
double copy_number_checksum(const Sample& sample, const WantedRegions& wanted);

}  // namespace rescaf
