#pragma once

#include "jobs/samples/sample_source.hpp"
#include "rescaf/jobs/place.hpp"

namespace rescaf {

/// The BAMs among a job's molecules, and then `bams`. It is empty if the molecules have yet to be
/// placed. Throws UsageError for a mix.
std::vector<std::string> bams_among(const PlaceJob& job, const std::vector<std::string>& bams);

/// Throws UsageError unless there is no name, or a usable one for each sample.
void check_sample_names(std::span<const std::string> names, std::size_t bams);

/// A sample for each BAM, on the sites that `job` names. Its errors override those of the BAMs.
/// `names` is empty, or has one for each. Throws Error for a BAM that was made on other sites.
OpenSamples open_bams(std::span<const std::string> paths, std::span<const std::string> names,
                      const PlaceJob& job, std::span<const Enzyme> enzymes,
                      const OnSequence& on_sequence);

/// Opens one more BAM, on sites that are loaded already. It gets no name.
std::unique_ptr<SampleSource> open_bam_on(const std::string& path, const std::string& temp_dir,
                                          const LoadedSites& sites);

}  // namespace rescaf
