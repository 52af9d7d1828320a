#pragma once

#include "report/entry.hpp"
#include "report/repeats/sized_loci.hpp"

namespace rescaf {

Entry describe(const SizedLoci& sized, const Request& request);

}  // namespace rescaf
