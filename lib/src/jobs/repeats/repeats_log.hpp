#pragma once

#include <string_view>

#include "jobs/repeats/listed_loci.hpp"

namespace rescaf {

/// Says how many loci were sized, and names the others by their reason.
void log_sized(std::string_view prefix, const ListedLoci& loci, const SizedSample& sample);

}  // namespace rescaf
