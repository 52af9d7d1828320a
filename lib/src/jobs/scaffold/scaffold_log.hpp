#pragma once

#include "jobs/scaffold/assembly.hpp"

namespace rescaf {

/// Says what became of the contigs, and warns of what looks wrong.
void log_scaffolds(const Assembly& assembly, const ErrorModel& errors, bool has_cut);

}  // namespace rescaf
