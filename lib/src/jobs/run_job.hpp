#pragma once

#include <functional>

#include "io/output/output_file.hpp"
#include "rescaf/files.hpp"

namespace rescaf {

/// All usable cores for 0. Throws UsageError for a negative number.
int threads_to_use(int asked);

/// What all jobs share: checks the paths, sets up threads (0 for all usable cores), and publishes
/// the outputs that `work` opened if it returns.
void run_job(const JobFiles& files, Writing writing, const std::function<void(Outputs&)>& work);

}  // namespace rescaf
