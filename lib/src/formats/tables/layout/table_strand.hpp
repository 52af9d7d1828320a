#pragma once

#include <span>
#include <string>

#include "formats/tables/layout/table_layout.hpp"

namespace rescaf {

/// Gives up a guessed strand column that holds other things, and warns of strands in any other.
void settle_strand(TableLayout& layout, std::span<const TableLine> lines, const std::string& file);

}  // namespace rescaf
