#pragma once

#include "jobs/scaffold/output/assembly.hpp"
#include "scaffold/scaffolder.hpp"

namespace rescaf {

void log_scaffolds(const Assembly& assembly, const Scaffolding& result, const ScaffoldJob& job);

}  // namespace rescaf
