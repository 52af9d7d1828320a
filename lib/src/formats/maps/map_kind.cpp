#include "formats/maps/map_kind.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "formats/tables/cells.hpp"
#include "formats/tables/coordinate.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// A line's cells as numbers, and -1 for any other text.
class NumberRow {
 public:
  explicit NumberRow(std::string_view line) {
    Cells cells;
    cells.split(line, Cells::whitespace);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      texts_.emplace_back(cells[column]);
      numbers_.push_back(parse_decimal_bases(cells[column]).value_or(-1));
    }
  }

  [[nodiscard]] std::size_t size() const { return texts_.size(); }
  [[nodiscard]] double operator[](std::size_t column) const {
    return column < size() ? numbers_[column] : -1;
  }
  [[nodiscard]] std::string_view text(std::size_t column) const {
    return column < size() ? std::string_view(texts_[column]) : "";
  }
  [[nodiscard]] bool has_numbers(std::size_t first, std::size_t end) const {
    return end <= size() &&
           std::ranges::count(std::span(numbers_).first(end).subspan(first), -1) == 0;
  }
  /// A name, a length and a count. As BED, the row would end before it starts.
  [[nodiscard]] bool heads_map() const {
    return has_numbers(1, 3) && std::ranges::all_of(text(2), is_digit) && numbers_[1] > numbers_[2];
  }

 private:
  std::vector<std::string> texts_;
  std::vector<double> numbers_;
};

using NumberRows = std::vector<NumberRow>;

/// The fewest cells of a row whose sixth is a number, where BED has its strand.
constexpr std::size_t beyond_bed = 6;

NumberRows first_rows(std::string_view text) {
  constexpr std::size_t enough_rows = 20;
  NumberRows rows;
  while (!text.empty() && rows.size() < enough_rows) {
    if (const std::string_view line = take_until(text, '\n'); !holds_no_data(line)) {
      rows.emplace_back(line);
    }
  }
  return rows;
}

bool are_cmap_rows(const NumberRows& rows) {
  const NumberRow& row = rows.front();
  if (!row.heads_map() || !row.has_numbers(1, beyond_bed) || row[3] > row[2] + 1) {
    return false;
  }
  const bool is_map_without_labels = row[2] == 0 && row[4] == 0;
  return is_map_without_labels ||
         (rows.size() > 1 && rows[1].text(0) == row.text(0) && rows[1][1] == row[1] &&
          rows[1][2] == row[2] && rows[1][3] != row[3]);
}

bool is_xmap_row(const NumberRow& row) {
  constexpr std::size_t orientation = 7;
  constexpr std::size_t hit_enum = 9;
  return row.has_numbers(3, orientation) &&
         (row.text(orientation) == "+" || row.text(orientation) == "-") &&
         row.text(hit_enum).ends_with('M');
}

bool are_bnx_rows(const NumberRows& rows) {
  const auto is_of_molecule = [](const NumberRow& row) {
    return row[0] == 1 || row[0] == 2 || row.text(0).starts_with('Q');
  };
  bool has_long_row = false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_backbone = rows[i].text(0) == "0" && rows[i][2] > 0 &&
                             (i + 1 == rows.size() || is_of_molecule(rows[i + 1]));
    if (!is_backbone && (i == 0 || !is_of_molecule(rows[i]))) {
      return false;
    }
    has_long_row = has_long_row || (!is_backbone && rows[i].has_numbers(0, beyond_bed));
  }
  return has_long_row;
}

bool lists_fragments(const NumberRow& row) {
  const std::size_t size = row.size();
  if (size < 4) {
    return false;
  }
  if (const std::string_view list = row.text(size - 1); list.find(';') != std::string_view::npos) {
    // An .sdata has a strand, or nothing, where BED has its end.
    return list.find_first_not_of("0123456789.;") == std::string_view::npos &&
           row.has_numbers(size - 3, size - 1) && (size == 4 ? row.heads_map() : row[2] < 0);
  }
  // The row may be cut short, by damage or by the end of what is looked at.
  const auto listed = static_cast<double>(size - 3);
  return row.heads_map() && row.has_numbers(1, size) &&
         (listed == row[2] || (listed < row[2] && size >= beyond_bed));
}

bool list_positions(const NumberRows& rows) {
  const auto heads = [](const NumberRow& row) { return row.size() == 3 && row.heads_map(); };
  const auto first = std::ranges::find_if_not(
      rows, [&](const NumberRow& row) { return heads(row) && row[2] == 0; });
  if (rows.end() - first < 2 || !heads(*first)) {
    return false;
  }
  const NumberRow& list = first[1];
  if (list.size() == 1 && list.text(0).find(';') != std::string_view::npos) {
    return list.text(0).find_first_not_of("0123456789.;") == std::string_view::npos;
  }
  const auto listed = static_cast<double>(list.size());
  return list.has_numbers(0, list.size()) &&
         (list.size() == 3 ? (*first)[2] == 3 && list[0] <= list[1] && list[1] <= list[2]
                           : listed == (*first)[2] || (listed < (*first)[2] && listed > 3));
}

/// A size and its deviation, in kb. A contig's or a molecule's name would repeat.
bool are_sizes_with_errors(const NumberRows& rows) {
  const auto has_point = [](std::string_view cell) {
    return cell.find('.') != std::string_view::npos;
  };
  return rows.size() > 1 && rows[0][0] != rows[1][0] &&
         std::ranges::all_of(rows, [&](const NumberRow& row) {
           return row.size() == 2 && row.has_numbers(0, 2) && has_point(row.text(0)) &&
                  has_point(row.text(1));
         });
}

}  // namespace

std::optional<Format> kind_of_maps(std::string_view start_of_text) {
  const NumberRows rows = first_rows(start_of_text);
  if (rows.empty()) {
    return std::nullopt;
  }
  const std::string first_cell = lower_case(rows[0].text(0));
  if (first_cell == "cmapid" || are_cmap_rows(rows)) {
    return Format::cmap;
  }
  if (first_cell == "xmapentryid" || is_xmap_row(rows[0])) {
    return Format::xmap;
  }
  if (are_bnx_rows(rows)) {
    return Format::bnx;
  }
  // An .sdata's row of one segment does not say what it is.
  const auto long_molecules = std::ranges::find_if_not(rows, [](const NumberRow& row) {
    return row.size() > beyond_bed && row[row.size() - 2] == 1 &&
           row[row.size() - 3] == row[row.size() - 1];
  });
  if (long_molecules != rows.end() && lists_fragments(*long_molecules)) {
    return Format::fragment_lists;
  }
  if (list_positions(rows)) {
    return Format::position_lists;
  }
  return are_sizes_with_errors(rows) ? std::optional(Format::soma_opt) : std::nullopt;
}

}  // namespace rescaf
