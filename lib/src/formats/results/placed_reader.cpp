#include "formats/results/placed_reader.hpp"

#include <algorithm>
#include <cmath>

#include "formats/results/placed.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view xmap_mark = "# XMAP";
constexpr std::string_view paf_mark = "\ttp:A:P\tcm:i:";

double ratio(double measured, const PlacedRow& row) {
  return std::abs(measured) / static_cast<double>(std::max<Position>(row.end - row.start, 1));
}

}  // namespace

bool PlacedReader::recognises(std::string_view first_line) {
  if (first_line.starts_with(xmap_mark) || first_line.starts_with(placed_header)) {
    return true;
  }
  // Where a mapping has its status, BED and PAF have a count.
  for (int column = 0; column < 10; ++column) {
    take_until(first_line, '\t');
  }
  return !first_line.empty() && is_digit(first_line.front()) &&
         std::ranges::count(first_line, '\t') >= 2;
}

PlacedReader::PlacedReader(OwnTable& table)
    : table_(&table),
      is_xmap_(table.peek().starts_with(xmap_mark)),
      is_paf_(table.peek().find(paf_mark) != std::string_view::npos) {
  table.is_known_as("placements");
}

bool PlacedReader::next_of_xmap(PlacedRow& row) {
  OwnTable& table = *table_;
  while (table.peek().starts_with('#') && table.next(1)) {
    has_names_ = has_names_ || table.line().ends_with("\tAlignment\tQryName\tRefName");
  }
  if (!table.next(has_names_ ? 16 : 14)) {
    return false;
  }
  row = {table[has_names_ ? 15 : 2],
         std::max<Position>(std::llround(table.decimal(5)) - 1, 0),
         std::llround(table.decimal(6)),
         table[1],
         std::min<std::int64_t>(std::llround(100 * table.decimal(8)) / 10, max_mapq),
         std::llround(table.decimal(10))};
  row.stretch = ratio(table.decimal(4) - table.decimal(3), row);
  return true;
}

bool PlacedReader::next(PlacedRow& row) {
  OwnTable& table = *table_;
  while (table.peek().starts_with(placed_header)) {
    table.next(1);
  }
  if (!(is_xmap_ ? next_of_xmap(row) : table.next(13))) {
    return false;
  }
  if (is_paf_) {
    row = {table[5], table.number(7), table.number(8), table[0], table.number(11), table.number(1)};
    row.stretch = ratio(table.decimal(3) - table.decimal(2), row);
  } else if (!is_xmap_) {
    row = {table[0],        table.number(1), table.number(2),  table[3],
           table.number(4), table.number(8), table.decimal(12)};
  }
  if (row.end < row.start || row.mapq > max_mapq) {
    table.fail(row.end < row.start ? "the row ends before it starts" : "the mapq is over 60");
  }
  return true;
}

}  // namespace rescaf
