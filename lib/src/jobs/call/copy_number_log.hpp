#pragma once

#include <string>

#include "call/caller.hpp"
#include "formats/results/run_figures.hpp"

namespace rescaf {

/// What the header of the VCF says of a sample's depth.
CopyNumberRun copy_number_figures(const call::SampleDepth& depth, const call::Calls& calls);

// Each line begins with `prefix`.

/// Logs the sex chromosomes, and warns if they are not those that `request` expects.
void log_sex(const std::string& prefix, const call::SampleDepth& depth,
             const call::DepthRequest& request);

/// Logs the baseline and the changes, and warns if another baseline fits as well.
void log_copy_number(const std::string& prefix, const CopyNumberRun& run,
                     std::span<const call::CopyNumberSegment> changes);

/// Logs the runs, or warns that there are too few markers.
void log_heterozygosity(const std::string& prefix, const call::Heterozygosity& found);

}  // namespace rescaf
