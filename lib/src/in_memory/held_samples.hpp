#pragma once

#include <span>

#include "jobs/samples/sample_source.hpp"
#include "rescaf/call.hpp"

namespace rescaf {

/// Throws UsageError for a molecule that no file could give. `name` stands for them in messages.
void check_records(std::span<const MoleculeRecord> molecules, const std::string& name);

/// Checks the input and learns each sample's errors. The molecules must outlive the result, which
/// keeps their placements in memory.
OpenSamples open_held_samples(std::span<const SiteMap> reference,
                              std::span<const SampleMolecules> samples);

}  // namespace rescaf
