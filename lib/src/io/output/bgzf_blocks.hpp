#pragma once

#include <string_view>

#include "support/memory/buffer.hpp"

namespace rescaf {

/// Appends `text` to `out` as whole BGZF blocks. Any thread may call it.
void append_bgzf_blocks(std::string_view text, int level, TextBuffer& out);

}  // namespace rescaf
