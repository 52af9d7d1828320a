#pragma once

#include "jobs/repeats/listed_loci.hpp"
#include "jobs/samples/sample_source.hpp"

namespace rescaf {

/// Reads one of the open samples, and sizes each listed locus in it.
SizedSample size_sample(SampleSource& source, const OpenSamples& open, const ListedLoci& loci,
                        const call::DepthRequest& request, int usual_ploidy);

}  // namespace rescaf
