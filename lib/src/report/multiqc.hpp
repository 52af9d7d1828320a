#pragma once

#include <span>
#include <string>

#include "report/entry.hpp"

namespace rescaf {

/// MultiQC custom content: a table for the entries' kind, which MultiQC joins with those of other
/// files, or else one table of all kinds.
std::string multiqc_json(std::span<const Entry> entries);

}  // namespace rescaf
