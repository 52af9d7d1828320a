#pragma once

#include <string_view>

#include "rescaf/position.hpp"
#include "support/digits.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

/// Three columns, without the line's end.
inline void append_interval(std::string_view contig, Position start, Position end,
                            TextBuffer& out) {
  out.append(contig);
  out.commit(write_cell(write_cell(out.room(2 * (longest_number + 1)), start), end));
}

/// The six columns of a site, without the line's end.
inline void append_site(std::string_view contig, Position position, std::string_view name,
                        char strand, TextBuffer& out) {
  append_interval(contig, position, position + 1, out);
  out.append('\t');
  out.append(name);
  out.append("\t0\t");
  out.append(strand);
}

}  // namespace rescaf
