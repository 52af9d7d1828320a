#include "formats/annotations/region_rows.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/tables/coordinate.hpp"
#include "support/messages.hpp"

namespace rescaf {

void read_region_rows(const std::string& path, std::string_view columns,
                      const std::function<void(const RegionRow&)>& visit) {
  constexpr std::size_t least_columns = 4;
  LineReader lines(path);
  Cells cells;
  std::uint64_t rows = 0;
  bool may_be_header = true;
  for (std::string_view line; lines.next(line);) {
    if (holds_no_data(line)) {
      continue;
    }
    char separator = Cells::whitespace;
    cells.split(line, separator);
    for (const char other : {';', ','}) {
      if (cells.size() < least_columns) {
        cells.split(line, separator = other);
      }
    }
    if (cells.size() < least_columns) {
      lines.fail(fmt::format("the row is too short; give {}", columns));
    }
    const Coordinate start = parse_cell_coordinate(cells[1], separator);
    const Coordinate end = parse_cell_coordinate(cells[2], separator);
    if (std::exchange(may_be_header, false) && !start.is_number() && !end.is_number()) {
      continue;
    }
    for (const auto& [own, cell] : {std::pair(start, cells[1]), {end, cells[2]}}) {
      if (own.fault != Coordinate::Fault::none) {
        lines.fail(fmt::format("{} {}", quote(cell), own.problem()));
      }
    }
    if (end.value <= start.value) {
      lines.fail(fmt::format("the row does not end after its start; give {}", columns));
    }
    visit({cells[0], start.value, end.value, &cells, &lines});
    ++rows;
  }
  if (rows == 0) {
    fail(lines.name(), fmt::format("it has no rows; give {}", columns));
  }
}

}  // namespace rescaf
