#include "formats/tables/layout/table_strand.hpp"

#include "support/log.hpp"

namespace rescaf {
namespace {

/// What the first rows hold in a column.
enum class Strands : std::uint8_t { none, some, other_text };

std::vector<Strands> strands_by_column(std::span<const TableLine> lines,
                                       const TableLayout& layout) {
  std::vector<Strands> columns;
  Cells row;
  for (const TableLine& line : lines) {
    if (line.number >= layout.first_row_line && line.text != layout.header) {
      row.split(line.text, layout.separator);
      columns.resize(std::max(columns.size(), row.size()));
      for (std::size_t i = 0; i < row.size(); ++i) {
        const auto strand = parse_strand(row[i]);
        const Strands own = strand == '.' ? Strands::none : Strands::some;
        columns[i] = std::max(columns[i], strand ? own : Strands::other_text);
      }
    }
  }
  return columns;
}

}  // namespace

void settle_strand(TableLayout& layout, std::span<const TableLine> lines, const std::string& file) {
  const std::vector<Strands> columns = strands_by_column(lines, layout);
  std::size_t& strand = layout.column[TableLayout::strand];
  const Strands found = strand < columns.size() ? columns[strand] : Strands::none;
  if (layout.strand_is_guessed && found == Strands::other_text) {
    strand = absent;
  }
  const auto other = std::ranges::find(columns, Strands::some);
  if ((strand == absent || found == Strands::none) && other != columns.end()) {
    log::warn(
        "{}: column {} holds only + and -, but is not read as the strand; to use it, name it "
        "'strand' in a header line (chrom, start, end, ...), or move it to column 6",
        file, other - columns.begin() + 1);
  }
}

}  // namespace rescaf
