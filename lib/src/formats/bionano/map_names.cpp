#include "formats/bionano/map_names.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "formats/tables/cells.hpp"
#include "formats/tables/coordinate.hpp"
#include "io/line_reader.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {

std::optional<std::int64_t> as_map_id(std::string_view name) {
  std::int64_t id = -1;
  std::from_chars(name.begin(), name.end(), id);
  return id >= 0 && std::to_string(id) == name ? std::optional(id) : std::nullopt;
}

std::string shown_id(const std::string& id) {
  return as_map_id(id) ? id : quote(id);
}

MapNames::MapNames(const std::string& key_path) : key_path_(key_path) {
  if (key_path.empty()) {
    return;
  }
  LineReader lines(key_path);
  std::set<std::string> seen;
  Cells cells;
  std::size_t header_size = 0;
  for (std::string_view line; lines.next(line);) {
    // Spreadsheets and R quote cells, and may put commas or semicolons between them.
    const std::size_t mark = line.find_first_of("\t ,;", line.find_first_not_of("\t "));
    const bool is_csv = mark != std::string_view::npos && (line[mark] == ',' || line[mark] == ';');
    cells.split(line, is_csv ? line[mark] : Cells::whitespace);
    // R writes a quoted row name before each row, but nothing before the header.
    const std::size_t skipped =
        line.starts_with('"') && header_size > 0 && cells.size() == header_size + 1 ? 1 : 0;
    std::string_view rest = cells[skipped];
    const std::string_view first = take_word(rest);
    const bool is_header = lower_case(first) == "compntid";
    header_size = is_header ? cells.size() : header_size;
    if (cells.size() == 0 || first.starts_with('#') || is_header) {
      continue;
    }
    // Bionano's keys hold the whole FASTA header, of which the first word is the name.
    const std::string name(first_word(trim(rest).empty() ? cells[skipped + 1] : trim(rest)));
    const Coordinate id = parse_coordinate(first);
    if (id.fault != Coordinate::Fault::none || name.empty()) {
      lines.fail("a key row is a map id, then a contig name; check that this is the right file");
    }
    if (!names_.emplace(id.value, name).second || !seen.insert(name).second) {
      lines.fail(fmt::format("map {} or contig {} is listed twice; keep one row for each", id.value,
                             quote(name)));
    }
    const std::string_view last = cells.size() > skipped + 2 ? cells[cells.size() - 1] : "";
    const Coordinate length = parse_coordinate(last);
    if (length.fault == Coordinate::Fault::none) {
      lengths_.emplace(id.value, length.value);
    }
  }
}

std::optional<Position> MapNames::length_of(std::int64_t id) const {
  const auto found = lengths_.find(id);
  return found == lengths_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> MapNames::find(std::string_view id) const {
  const auto number = as_map_id(id);
  if (key_path_.empty() || !number) {
    return std::string(id);
  }
  const auto found = names_.find(*number);
  return found == names_.end() ? std::nullopt : std::optional(found->second);
}

std::string MapNames::name_of(std::string_view id, std::string_view where) const {
  auto name = find(id);
  if (!name) {
    fail(where, fmt::format("map {} is not in {}; use the key that was made with the reference map",
                            id, key_path_));
  }
  return std::move(*name);
}

}  // namespace rescaf
