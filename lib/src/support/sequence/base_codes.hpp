#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace rescaf {

/// A sequence as one `iupac_bases` value per base.
using BaseCodes = std::span<const std::uint8_t>;

/// Encodes the start of `text` up to the first byte that is neither a base nor a line feed, and
/// removes what it read. X, a masked base, counts as N. `out` needs room for `text.size()` codes.
/// Returns the end of the codes.
std::uint8_t* encode_bases(std::string_view& text, std::uint8_t* out);

}  // namespace rescaf
