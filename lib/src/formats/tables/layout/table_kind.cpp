#include "formats/tables/layout/table_kind.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "formats/tables/cells.hpp"
#include "formats/tables/coordinate.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// What lines of a name and ascending numbers, each name once, have in common.
struct PositionLists {
  std::size_t fewest = SIZE_MAX;
  std::size_t most = 0;
  bool has_tabs = false;
  bool all_begin_like_points = true;
};

std::optional<PositionLists> as_position_lists(std::string_view text) {
  // The start of a long text may end within a number.
  constexpr std::size_t surely_whole = 50'000;
  if (text.size() > surely_whole) {
    text = text.substr(0, text.find_last_of(" \t\n"));
  }
  PositionLists lists;
  std::set<std::string_view> contigs;
  while (!text.empty()) {
    std::string_view line = take_until(text, '\n');
    if (holds_no_data(line)) {
      continue;
    }
    lists.has_tabs = lists.has_tabs || trim(line).find('\t') != std::string_view::npos;
    const bool is_new = contigs.insert(take_word(line)).second;
    std::size_t count = 0;
    for (Position previous = 0; !trim(line).empty(); ++count) {
      const std::string_view word = take_word(line);
      const Position position = parse_coordinate(word).value;
      if (!is_new || !std::ranges::all_of(word, is_digit) || position < previous) {
        return std::nullopt;
      }
      lists.all_begin_like_points =
          lists.all_begin_like_points && (count != 1 || position <= previous + 1);
      previous = position;
    }
    if (!text.empty() || lists.most == 0 || count > 0) {
      lists.fewest = std::min(lists.fewest, count);
      lists.most = std::max(lists.most, count);
    }
  }
  return lists.most > 0 && lists.fewest > 0 ? std::optional(lists) : std::nullopt;
}

bool are_numbers(const Cells& row, std::initializer_list<std::size_t> columns) {
  return std::ranges::all_of(
      columns, [&](std::size_t column) { return parse_coordinate(row[column]).is_number(); });
}

bool is_strand(std::string_view cell) {
  return cell == "+" || cell == "-" || cell == "." || cell == "?";
}

/// A name, a length and a quality fill columns 4 to 6 alike, so there must be another sign.
bool is_bedpe(const Cells& row) {
  const bool names_second_end = lower_case(row[4]) == "start2" || lower_case(row[4]) == "y1";
  return names_second_end || (are_numbers(row, {1, 2, 4, 5}) &&
                              (row[0] == row[3] || (is_strand(row[8]) && is_strand(row[9]))));
}

Format kind_of_row(const Cells& row) {
  if (are_numbers(row, {1, 2, 3, 6, 7, 8, 9, 10, 11}) && (is_strand(row[4]) || row[4] == "*") &&
      !is_strand(row[5])) {
    return Format::paf;
  }
  if (row.size() >= 8 && are_numbers(row, {3, 4}) && !are_numbers(row, {2}) && is_strand(row[6]) &&
      row[7].size() == 1 && !are_numbers(row, {1})) {
    return Format::gff;
  }
  return is_bedpe(row) ? Format::bedpe : Format::table;
}

}  // namespace

Format kind_of_table(std::string_view start_of_text) {
  // BED has no number in column 6, and no rows of both two and three columns.
  if (const auto lists = as_position_lists(start_of_text);
      lists && (lists->most >= 5 || (lists->fewest == 1 && lists->most > 1 && !lists->has_tabs &&
                                     !lists->all_begin_like_points))) {
    return Format::juicer;
  }
  Cells row;
  for (int lines = 0; lines < 100 && !start_of_text.empty(); ++lines) {
    const std::string_view line = take_until(start_of_text, '\n');
    row.split(line, Cells::whitespace);
    if (const Format kind = holds_no_data(line) ? Format::table : kind_of_row(row);
        kind != Format::table) {
      return kind;
    }
    // Under a header, the columns may mean anything.
    if (!holds_no_data(line) && !are_numbers(row, {1, 2})) {
      break;
    }
  }
  return Format::table;
}

bool resembles_juicer(std::string_view start_of_text) {
  const auto lists = as_position_lists(start_of_text);
  return lists && lists->most >= 3 && !lists->has_tabs && !lists->all_begin_like_points;
}

}  // namespace rescaf
