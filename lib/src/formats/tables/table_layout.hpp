#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/tables/cells.hpp"
#include "io/text_input.hpp"

namespace rescaf {

struct TableLine {
  std::string_view text;
  std::uint64_t number;
};

/// In the place of a column's number.
inline constexpr std::size_t absent = SIZE_MAX;

/// How to read the rows of a table: BED, unless a header or the first row says otherwise.
struct TableLayout {
  enum Role : std::uint8_t { contig, start, end, name, score, strand };
  static constexpr std::array<std::size_t, 6> bed_columns{0, 1, 2, 3, 4, 5};

  char separator = Cells::whitespace;
  std::array<std::size_t, 6> column = bed_columns;
  bool has_row_names = false;  ///< R and pandas number the rows in a first column.
  bool counts_from_one = false;
  bool strand_is_guessed = false;  ///< The header calls the sixth column something else.
  std::uint64_t first_row_line = 1;
  std::string header;
  std::vector<std::string> extra_names;

  [[nodiscard]] bool is_extra(std::size_t index) const {
    return std::ranges::find(column, index) == column.end() && (index > 0 || !has_row_names);
  }
};

/// Looks at the top of a table and logs what is unusual. Nothing if the chunk has only comments.
/// `comments` carries the last of those, which may be the header, on to the next chunk.
std::optional<TableLayout> detect_layout(const TextChunk& chunk, const std::string& file,
                                         std::vector<std::string>& comments);

}  // namespace rescaf
