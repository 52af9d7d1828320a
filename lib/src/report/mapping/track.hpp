#pragma once

#include <string>

#include "report/mapping/sample.hpp"

namespace rescaf {

/// Distance and displacement along the largest contigs, laid end to end.
std::string track_figure(const MappingSample& sample);

/// The longest runs of sites with displaced fragments, as HTML; a run can be far narrower than a
/// bar.
std::string shifted_runs(const MappingSample& sample);

}  // namespace rescaf
