#pragma once

#include "jobs/call/call_inputs.hpp"

namespace rescaf {

/// Calls each sample alone, and then genotypes the variants in all. `bams` has each sample's file,
/// or is empty if they have none.
std::vector<call::JointVariant> call_samples(CallInputs& inputs, std::span<const std::string> bams);

}  // namespace rescaf
