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

/// A row of labels has its molecule as the contig, its position as the start, and perhaps a length.
enum class RowKind : std::uint8_t { intervals, labels };

/// How to read the rows of a table: BED, unless a header or the first row says otherwise.
struct TableLayout {
  enum Role : std::uint8_t { contig, start, end, name, score, strand, length };
  using Columns = std::array<std::size_t, length + 1>;
  static constexpr Columns bed_columns{0, 1, 2, 3, 4, 5, absent};
  static constexpr Columns point_columns{0, 1, absent, absent, absent, absent, absent};

  char separator = Cells::whitespace;
  Columns column = bed_columns;
  bool has_row_names = false;  ///< R and pandas number the rows in a first column.
  bool counts_from_one = false;
  bool strand_is_guessed = false;  ///< The header calls the sixth column something else.
  std::uint64_t first_row_line = 1;
  std::string header;
  std::vector<std::string> extra_names;

  [[nodiscard]] bool is_row(const TableLine& line) const {
    return line.number >= first_row_line && !holds_no_data(line.text) && line.text != header;
  }
  [[nodiscard]] bool is_extra(std::size_t index) const {
    return std::ranges::find(column, index) == column.end() && (index > 0 || !has_row_names);
  }
};

/// Looks at the top of a table and logs what is unusual. Nothing if the chunk has only comments.
/// `comments` carries the last of those, which may be the header, on to the next chunk.
std::optional<TableLayout> detect_layout(const TextChunk& chunk, RowKind kind,
                                         const std::string& file,
                                         std::vector<std::string>& comments);

}  // namespace rescaf
