#include "formats/tables/layout/table_layout.hpp"

#include <ranges>
#include <set>
#include <span>

#include "formats/tables/coordinate.hpp"
#include "formats/tables/layout/table_header.hpp"
#include "formats/tables/layout/table_strand.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::array separators{Cells::whitespace, ';', ','};
// Spaces come last for a header, since "chrom, start" also splits at its space.
constexpr std::array header_separators{';', ',', Cells::whitespace};

/// The first lines that hold data. The comments above them are added to `comments`.
std::vector<TableLine> top_lines(const TextChunk& chunk, std::vector<std::string>& comments) {
  constexpr std::size_t enough = 1000;
  constexpr std::size_t enough_comments = 8;
  std::vector<TableLine> lines;
  std::string_view rest = chunk.text.view();
  for (std::uint64_t number = chunk.first_line; !rest.empty() && lines.size() < enough; ++number) {
    std::string_view text = take_until(rest, '\n');
    skip_prefix(text, byte_order_mark);
    if (!holds_no_data(text)) {
      lines.push_back({text, number});
    } else if (lines.empty() && (trim(text).starts_with('#') || text.starts_with("\"#"))) {
      if (comments.size() == enough_comments) {
        comments.erase(comments.begin());
      }
      comments.emplace_back(text);
    }
  }
  return lines;
}

bool has_tab(std::string_view line) {
  return trim(line).find('\t') != std::string_view::npos;
}

bool is_number(std::string_view cell) {
  return parse_coordinate(cell).is_number();
}

/// What a line looks like under the separator that makes it most like a row.
struct Reading {
  char separator = Cells::whitespace;
  int numbers = 0;  ///< Among the second and third cell.
  std::size_t cells = 0;
};

Reading best_reading(std::string_view line) {
  Reading best;
  std::size_t best_contig_size = SIZE_MAX;
  Cells cells;
  for (const char separator : separators) {
    cells.split(line, separator);
    const int numbers = (is_number(cells[1]) ? 1 : 0) + (is_number(cells[2]) ? 1 : 0);
    const bool keeps_tabs = best.cells > 1 && has_tab(line);
    // Lists of numbers in later columns also split like rows, but leave a longer first cell.
    if (!keeps_tabs && (numbers > best.numbers ||
                        (numbers == best.numbers && cells[0].size() < best_contig_size))) {
      best = {separator, numbers, cells.size()};
      best_contig_size = cells[0].size();
    }
  }
  return best;
}

/// Whether `line` is one cell of a table whose cells are divided as in `row`.
bool is_one_cell(std::string_view line, std::string_view row, char separator) {
  Cells cells;
  cells.split(line, separator);
  return cells.size() == 1 || (separator == Cells::whitespace && has_tab(row) && !has_tab(line));
}

/// Whether the first cells all differ while the second repeat, as row names and molecules do, in
/// rows that mostly have that number of cells.
bool has_numbered_rows(std::span<const TableLine> lines, const TableLayout& layout,
                       std::size_t cells) {
  std::set<std::string> first_cells;
  std::set<std::string> molecules;
  std::size_t rows = 0;
  std::size_t full_rows = 0;
  Cells row;
  for (const TableLine& line : lines) {
    if (line.text == layout.header) {
      break;
    }
    row.split(line.text, layout.separator);
    first_cells.emplace(row[0]);
    molecules.emplace(row[layout.column[TableLayout::contig] + 1]);
    full_rows += row.size() == cells ? 1U : 0U;
    ++rows;
  }
  return first_cells.size() == rows && 2 * full_rows > rows && 2 * molecules.size() <= rows;
}

void skip_row_names(TableLayout& layout) {
  layout.has_row_names = true;
  for (std::size_t& column : layout.column) {
    column += column == absent ? 0 : 1;
  }
}

/// R's write.table leaves the column of row names out of its header.
void allow_for_row_names(TableLayout& layout, std::span<const TableLine> rows,
                         const std::string& file) {
  Cells header;
  Cells row;
  header.split(layout.header, layout.separator);
  row.split(rows[0].text, layout.separator);
  const std::size_t start = layout.column[TableLayout::start];
  const std::size_t end = layout.column[TableLayout::end];
  if (end == absent && !layout.has_row_names &&
      has_numbered_rows(rows, layout, header.size() + 1)) {
    skip_row_names(layout);
  }
  if (layout.has_row_names || row.size() != header.size() + 1 || !is_number(row[start + 1]) ||
      (end != absent && !is_number(row[end + 1]))) {
    return;
  }
  // R quotes row names, and its header would name a last column.
  const bool is_of_r = rows[0].text.starts_with('"') && layout.header.starts_with('"');
  if (is_number(row[start]) && !is_of_r) {
    if (!is_number(row[0])) {
      return;
    }
    fail_at(
        file, rows[0].number,
        "the row has one cell more than the header, so the first may be a row name or a contig; "
        "name every column, or write the table with row.names=FALSE");
  }
  skip_row_names(layout);
}

std::optional<TableLayout> layout_by_header(std::span<const TableLine> lines, RowKind kind,
                                            const std::string& file) {
  constexpr std::size_t lowest_header = 8;
  for (std::size_t i = 0;
       i < std::min(lines.size(), lowest_header) && best_reading(lines[i].text).numbers < 2; ++i) {
    for (const char separator : header_separators) {
      auto layout = best_reading(lines[i].text).numbers == 0
                        ? parse_header(lines[i].text, separator, kind)
                        : std::nullopt;
      const auto is_title = [&](const TableLine& above) {
        return best_reading(above.text).numbers == 0 ||
               is_one_cell(above.text, lines[i].text, separator);
      };
      // A title can hold the words of a header, but the real header then follows it.
      const auto is_header = [&](char other) {
        return i + 1 < lines.size() && best_reading(lines[i + 1].text).numbers == 0 &&
               parse_header(lines[i + 1].text, other, kind);
      };
      if (!layout || !std::ranges::all_of(lines.first(i), is_title) ||
          std::ranges::any_of(separators, is_header)) {
        continue;
      }
      log::info("{}: line {} is a column header{}", file, lines[i].number,
                i > 0 ? ", under a title" : "");
      layout->first_row_line = lines[i].number + 1;
      if (i + 1 < lines.size()) {
        allow_for_row_names(*layout, lines.subspan(i + 1), file);
      }
      return layout;
    }
  }
  return std::nullopt;
}

/// Whether a comment that has the words of a header is laid out like the row, as prose is not.
bool fits(const TableLayout& layout, RowKind kind, std::string_view first_row) {
  Cells header;
  Cells row;
  header.split(layout.header, layout.separator);
  row.split(first_row, layout.separator);
  const bool is_like_prose = layout.separator != Cells::whitespace || !has_tab(layout.header);
  const std::size_t end = layout.column[TableLayout::end];
  const bool has_words_only = !is_number(header[1]) && !is_number(header[2]);
  // A comment that names only the start leaves a third number to be the end.
  const bool hides_end = kind == RowKind::intervals && end == absent && header.size() < row.size();
  return has_words_only && !hides_end && (!is_like_prose || header.size() == row.size()) &&
         is_number(row[layout.column[TableLayout::start]]) &&
         (end == absent || is_number(row[end]));
}

std::optional<TableLayout> layout_by_comment(std::span<const std::string> comments,
                                             const TableLine& first_row, RowKind kind,
                                             const std::string& file) {
  for (std::string_view comment : std::views::reverse(comments)) {
    comment.remove_prefix(std::min(comment.find_first_not_of("# "), comment.size()));
    for (const char separator : header_separators) {
      if (auto layout = parse_header(comment, separator, kind);
          layout && fits(*layout, kind, first_row.text)) {
        log::info("{}: the comment {} is a column header", file, quote(comment));
        layout->first_row_line = first_row.number;
        return layout;
      }
    }
  }
  return std::nullopt;
}

/// `seqkit locate` without its header: contig, pattern's name, pattern, strand, start, end.
bool is_located_pattern(std::string_view line) {
  Cells row;
  row.split(line, Cells::whitespace);
  return (row.size() == 6 || row.size() == 7) && !is_number(row[2]) &&
         (row[3] == "+" || row[3] == "-") && is_number(row[4]) && is_number(row[5]);
}

TableLayout layout_by_rows(std::span<const TableLine> lines, RowKind kind,
                           const std::string& file) {
  if (lines.size() > 1) {
    const Reading below = best_reading(lines[1].text);
    const std::string_view top = trim(lines[0].text);
    if (below.numbers >= (kind == RowKind::labels ? 1 : 2) && best_reading(top).numbers == 0 &&
        top.find(' ') != std::string_view::npos &&
        is_one_cell(top, lines[1].text, below.separator)) {
      log::info("{}: line {} is taken as a title: {}", file, lines[0].number, quote(top));
      lines = lines.subspan(1);
    }
  }
  const Reading reading = best_reading(lines[0].text);
  TableLayout layout;
  layout.separator = reading.separator;
  layout.first_row_line = lines[0].number;
  if (kind == RowKind::labels || (reading.cells == 2 && reading.numbers == 1)) {
    layout.column = TableLayout::point_columns;
  }
  if (kind == RowKind::labels) {
    if (has_numbered_rows(lines, layout, 3)) {
      log::info("{}: the first column is taken as row names", file);
      skip_row_names(layout);
    }
    return layout;
  }
  if (is_located_pattern(lines[0].text)) {
    layout = {.column = {0, 4, 5, 1, absent, 3, absent},
              .counts_from_one = true,
              .first_row_line = lines[0].number,
              .header = {},
              .extra_names = {}};
  }
  return layout;
}

void name_extra_columns(TableLayout& layout) {
  Cells header;
  header.split(layout.header, layout.separator);
  // R leaves the column of row names out.
  const std::size_t shift = layout.has_row_names && !header[0].empty() ? 1 : 0;
  for (std::size_t index = 0; index < header.size(); ++index) {
    if (layout.is_extra(index + shift)) {
      layout.extra_names.emplace_back(header[index]);
    }
  }
}

}  // namespace

std::optional<TableLayout> detect_layout(const TextChunk& chunk, RowKind kind,
                                         const std::string& file,
                                         std::vector<std::string>& comments) {
  const std::vector<TableLine> lines = top_lines(chunk, comments);
  if (lines.empty()) {
    return std::nullopt;
  }
  auto layout = layout_by_header(lines, kind, file);
  if (!layout) {
    layout = layout_by_comment(comments, lines[0], kind, file);
  }
  if (!layout) {
    layout = layout_by_rows(lines, kind, file);
  }
  if (kind == RowKind::labels) {
    return layout;
  }
  settle_strand(*layout, lines, file);
  name_extra_columns(*layout);
  if (layout->counts_from_one) {
    log::info("{}: a table of seqkit locate or HiCUP; starts are read as 1-based", file);
  }
  if (layout->column[TableLayout::end] == absent) {
    log::info("{}: a table of contig and position; positions are read as 0-based, as in BED", file);
  }
  if (layout->header.find("seqnames") != std::string::npos &&
      layout->header.find("width") != std::string::npos) {
    log::warn(
        "{}: this looks like a GRanges table, whose starts are 1-based, but they are read as "
        "0-based; subtract 1 from them, or export the table as BED",
        file);
  }
  return layout;
}

}  // namespace rescaf
