#pragma once

#include "jobs/call/samples/sample_source.hpp"
#include "rescaf/jobs/place.hpp"

namespace rescaf {

/// A sample for each BAM, on the sites that `job` names. Its errors override those of the BAMs.
/// `names` is empty, or has one for each. Throws Error for a BAM that was made on other sites.
OpenSamples open_bams(std::span<const std::string> paths, std::span<const std::string> names,
                      const PlaceJob& job, std::span<const Enzyme> enzymes,
                      const OnSequence& on_sequence);

}  // namespace rescaf
