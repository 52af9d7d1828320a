#pragma once

#include <cstdint>

#include "support/memory/buffer.hpp"

namespace rescaf {

/// Lists the offsets of all bytes that end a plain cell: blanks, control characters, '!', '"' and
/// all beyond ASCII. With them known, a parser's work on one cell need not wait for the one before.
void find_cell_ends(const TextBuffer& text, Buffer<std::uint32_t>& ends);

}  // namespace rescaf
