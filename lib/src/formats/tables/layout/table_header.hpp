#pragma once

#include <optional>
#include <string_view>

#include "formats/tables/layout/table_layout.hpp"

namespace rescaf {

/// The layout that a line of column names declares. Nothing unless the names are recognised, so
/// that a broken row cannot pass for a header.
std::optional<TableLayout> parse_header(std::string_view line, char separator, RowKind kind);

}  // namespace rescaf
