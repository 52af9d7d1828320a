#pragma once

#include <span>
#include <string_view>

#include "formats/fragment.hpp"

namespace rescaf {

/// Replaces `out` with the rows, each field in as few bytes as its variation among them needs.
/// Sorted BED3 takes about three bytes a row. The form never outlives the process.
void pack_rows(std::span<const Row> rows, TextBuffer& out);

/// Reverses `pack_rows`, and returns what was appended to its bytes.
std::string_view unpack_rows(const TextBuffer& packed, Buffer<Row>& rows);

}  // namespace rescaf
