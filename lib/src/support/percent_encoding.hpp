#pragma once

#include <string>
#include <string_view>

namespace rescaf {

/// Writes each control character, and each of `special`, as % and its code.
std::string percent_encoded(std::string_view text, std::string_view special);

/// The same, and also for blanks and for all bytes beyond ASCII.
std::string percent_encoded_ascii(std::string_view text, std::string_view special);

/// Undoes either, if `special` held the % itself.
std::string percent_decoded(std::string_view text);

}  // namespace rescaf
