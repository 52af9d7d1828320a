#include "formats/results/placements/placed_reader.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace rescaf {

bool PlacedTable::recognises(std::string_view first_line) {
  if (first_line.starts_with(placed_header)) {
    return true;
  }
  // Where a mapping has its status, BED and PAF have a count.
  for (int column = 0; column < 10; ++column) {
    take_until(first_line, '\t');
  }
  return !first_line.empty() && is_digit(first_line.front()) &&
         std::ranges::count(first_line, '\t') >= 2;
}

PlacedTable::PlacedTable(OwnTable& table) : table_(&table), is_paf_(is_paf_row(table.peek())) {
  table.is_known_as("placements");
}

bool PlacedTable::next(PlacedRow& row) {
  OwnTable& table = *table_;
  const auto is_secondary = [&](std::string_view line) {
    return is_paf_ ? line.find("\ttp:A:S") != std::string_view::npos
                   : line.ends_with("\tsecondary");
  };
  while (table.peek().starts_with(placed_header) || is_secondary(table.peek())) {
    table.next(1);
  }
  if (!table.next(13)) {
    return false;
  }
  if (is_paf_) {
    row = {table[5], table.number(7), table.number(8), table[0], table.number(11), table.number(1)};
    row.set_stretch(table.decimal(3) - table.decimal(2));
  } else {
    row = {table[0],        table.number(1), table.number(2),  table[3],
           table.number(4), table.number(8), table.decimal(12)};
  }
  if (row.end < row.start || row.mapq > max_mapq) {
    table.fail(row.end < row.start ? "the row ends before it starts" : "the mapq is over 60");
  }
  row.is_first = row.molecule != latest_molecule_ || row.molecule_length != latest_length_;
  latest_molecule_ = row.molecule;
  latest_length_ = row.molecule_length;
  return true;
}

}  // namespace rescaf
