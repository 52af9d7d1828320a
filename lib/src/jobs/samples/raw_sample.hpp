#pragma once

#include "jobs/place/output/place_writer.hpp"
#include "jobs/samples/sample_source.hpp"

namespace rescaf {

/// The one sample of a job whose molecules have not been placed yet. `writer` gets the placements,
/// unless it is null. It and the job must outlive the sample.
OpenSamples open_raw_sample(const PlaceJob& job, std::span<const Enzyme> enzymes,
                            const OnSequence& on_sequence, PlaceWriter* writer);

}  // namespace rescaf
