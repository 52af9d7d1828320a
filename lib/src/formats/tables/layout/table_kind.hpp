#pragma once

#include <string_view>

#include "formats/format.hpp"

namespace rescaf {

/// Tells other tools' tables from BED and its like, by the rows at the start of the text.
/// It names another format only for rows that cannot be BED.
Format kind_of_table(std::string_view start_of_text);

/// Whether rows that could also be BED with spaces and numeric names are more like Juicer's.
bool resembles_juicer(std::string_view start_of_text);

}  // namespace rescaf
