#include "formats/bionano/bionano_table.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "formats/tables/coordinate.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {

void check_map_length(std::string_view where, std::string_view contig, Position of_map,
                      Position of_contig) {
  // Some tools hold lengths in single precision.
  constexpr int float_bits = 23;
  if (std::abs(of_map - of_contig) > 1 + (of_contig >> float_bits)) {
    fail(where,
         fmt::format("the map taken for contig {} has {} bases, but that contig has {}; map ids "
                     "are not contig names, so give the --key that was made with the reference "
                     "map, and check the assembly",
                     quote(contig), of_map, of_contig));
  }
}

BionanoTable::BionanoTable(TextInput text, std::string_view usual_header,
                           std::vector<std::string_view> columns)
    : lines_(std::move(text)), usual_header_(usual_header), columns_(std::move(columns)) {}

void BionanoTable::read_header(std::string_view names) {
  header_.clear();
  places_.clear();
  cells_.split(trim(names), Cells::whitespace);
  for (std::size_t place = 0; place < cells_.size(); ++place) {
    header_.push_back(lower_case(cells_[place]));
  }
  for (const std::string_view column : columns_) {
    const auto found = std::ranges::find(header_, lower_case(column));
    if (found == header_.end()) {
      lines_.fail(fmt::format("the #h line lacks the column {}; check that this is the right file",
                              column));
    }
    places_.push_back(static_cast<std::size_t>(found - header_.begin()));
  }
}

bool BionanoTable::next_row() {
  for (std::string_view line; lines_.next(line);) {
    if (skip_prefix(line, "#h ") || skip_prefix(line, "#h\t")) {
      read_header(line);
      continue;
    }
    if (skip_prefix(line, circular_maps_line)) {
      while (!line.empty()) {
        circular_ids_.emplace(trim(take_until(line, ',')));
      }
      continue;
    }
    if (holds_no_data(line)) {
      label_header_.read(line);
      continue;
    }
    cells_.split(line, Cells::whitespace);
    if (lower_case(cells_[0]) == lower_case(first_word(usual_header_))) {
      read_header(line);
      continue;
    }
    if (places_.empty()) {
      log::info("{}: no #h line names the columns, so they are read in Bionano's order",
                lines_.name());
      read_header(usual_header_);
      cells_.split(line, Cells::whitespace);
      header_.resize(std::min(header_.size(), cells_.size()));
    }
    if (cells_.size() <= std::ranges::max(places_)) {
      lines_.fail("the row lacks columns that the #h line names; the file may be truncated");
    }
    return true;
  }
  return false;
}

std::string BionanoTable::id(std::size_t column) const {
  std::string_view cell = text(column);
  if (cell.empty()) {
    lines_.fail(fmt::format("{} is empty; correct the row", columns_.at(column)));
  }
  while (cell.size() > 1 && cell.front() == '0' && std::ranges::all_of(cell, is_digit)) {
    cell.remove_prefix(1);
  }
  return std::string(cell);
}

std::string_view BionanoTable::text(std::size_t column) const {
  return cells_[places_.at(column)];
}

std::int64_t BionanoTable::to_integer(std::string_view column, std::string_view cell) const {
  // Molecule ids can be larger than any position.
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(cell.begin(), cell.end(), number);
  if (error != std::errc{} || end != cell.end() || number < 0) {
    lines_.fail(fmt::format("{} {} is not a whole number of 0 or more; correct the row", column,
                            quote(cell)));
  }
  return number;
}

std::int64_t BionanoTable::integer(std::size_t column) const {
  return to_integer(columns_.at(column), text(column));
}

std::size_t BionanoTable::place_of(std::string_view column) const {
  return static_cast<std::size_t>(std::ranges::find(header_, lower_case(column)) - header_.begin());
}

std::int64_t BionanoTable::integer_or(std::string_view column, std::int64_t fallback) const {
  const std::size_t place = place_of(column);
  return place == header_.size() ? fallback : to_integer(column, cells_[place]);
}

std::string_view BionanoTable::text_if_any(std::string_view column) const {
  const std::size_t place = place_of(column);
  return place == header_.size() ? "" : cells_[place];
}

std::optional<MapCoordinate> BionanoTable::coordinate_if_any(std::string_view column) const {
  const std::string_view cell = text_if_any(column);
  return cell.empty() ? std::nullopt : std::optional(to_coordinate(column, cell));
}

MapCoordinate BionanoTable::coordinate(std::size_t column) const {
  return to_coordinate(columns_.at(column), text(column));
}

MapCoordinate BionanoTable::to_coordinate(std::string_view column, std::string_view cell) const {
  const auto bases = parse_decimal_bases(cell);
  if (!bases) {
    lines_.fail(fmt::format("{} {} is not a position from 0 to 2^46; correct the row", column,
                            quote(cell)));
  }
  return std::llround(*bases * map_units_per_base);
}

}  // namespace rescaf
