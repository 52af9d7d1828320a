#include "formats/annotations/repeat_loci.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/annotations/region_rows.hpp"
#include "formats/tables/coordinate.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view locus_columns = "contig, start, end, name and the unit's length in bp";

/// The value of a key in a list such as `ID=FMR1;MOTIFS=CGG`, as TRGT's catalogues have.
std::string_view value_of_key(std::string_view list, std::string_view key) {
  while (!list.empty()) {
    std::string_view entry = take_until(list, ';');
    if (take_until(entry, '=') == key) {
      return entry;
    }
  }
  return {};
}

/// A length, or the unit's letters.
Position unit_in(std::string_view cell, const RegionRow& row) {
  if (cell.empty()) {
    row.lines->fail(fmt::format("the row has no unit; give {}", locus_columns));
  }
  if (cell.find_first_not_of("ACGTNRYSWKMBDHVacgtn") == std::string_view::npos) {
    return std::ssize(cell);
  }
  const Coordinate unit = parse_cell_coordinate(cell, Cells::whitespace);
  if (unit.fault != Coordinate::Fault::none || unit.value == 0) {
    row.lines->fail(fmt::format(
        "{} is no unit; give its length as a whole number of bp, such as 3300, or its letters",
        quote(cell)));
  }
  return unit.value;
}

/// Column 6 may hold a strand or a remark, so only a cell that begins `flanks=` is read.
std::vector<RepeatLocus::Flank> flanks_in(std::string_view cell, const RegionRow& row) {
  std::vector<RepeatLocus::Flank> flanks;
  for (bool is_list = !cell.empty() && skip_prefix(cell, "flanks="); is_list;
       is_list = !cell.empty()) {
    std::string_view entry = take_until(cell, ',');
    const std::string_view name = take_until(entry, ':');
    const std::size_t colon = entry.rfind(':');
    const Coordinate start = parse_coordinate(entry.substr(colon + 1));
    if (name.empty() || colon == std::string_view::npos || start.fault != Coordinate::Fault::none) {
      row.lines->fail(
          "a flank needs a name, a contig and a start; write them like "
          "flanks=qA:chr4:190175903,qB:chr4:190093263");
    }
    flanks.push_back({std::string(name), std::string(entry.substr(0, colon)), start.value});
  }
  return flanks;
}

}  // namespace

std::vector<RepeatLocus> read_loci(const std::string& path) {
  std::vector<RepeatLocus> loci;
  std::map<std::string, std::uint64_t> lines;
  read_region_rows(path, locus_columns, [&](const RegionRow& row) {
    const Cells& cells = *row.cells;
    std::string_view motifs = value_of_key(cells[3], "MOTIFS");
    const bool is_keyed = !motifs.empty();
    const std::string name(is_keyed ? value_of_key(cells[3], "ID") : cells[3]);
    if (name.empty() || std::ranges::any_of(name, [](unsigned char own) { return own < ' '; })) {
      row.lines->fail(fmt::format("the row has no printable name; give {}", locus_columns));
    }
    if (const auto [first, is_new] = lines.try_emplace(name, row.lines->number()); !is_new) {
      row.lines->fail(fmt::format("line {} has the name {} too; give each locus its own",
                                  first->second, quote(name)));
    }
    loci.push_back({std::string(row.contig), row.start, row.end, name,
                    unit_in(is_keyed ? take_until(motifs, ',') : cells[4], row),
                    flanks_in(cells[5], row), row.lines->where()});
  });
  return loci;
}

}  // namespace rescaf
