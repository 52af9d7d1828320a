#include "formats/annotations/pedigree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/tables/cells.hpp"
#include "io/line_reader.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

std::string parent_in(std::string_view cell) {
  const bool is_unknown = cell == "0" || cell == "." || cell == "-9" || cell == "NA" || cell == "-";
  return std::string(is_unknown ? "" : cell);
}

Sex sex_in(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (word == "1" || word == "m" || word == "male") {
    return Sex::male;
  }
  return word == "2" || word == "f" || word == "female" ? Sex::female : Sex::unknown;
}

void check_parents(const std::map<std::string, PedigreeRow>& people, const std::string& file) {
  for (const auto& [name, row] : people) {
    if (row.father == name || row.mother == name ||
        (!row.father.empty() && row.father == row.mother)) {
      fail_at(file, row.line,
              "a child, its father and its mother must be three people; correct the row");
    }
    for (const auto& [parent, wrong] :
         {std::pair(row.father, Sex::female), {row.mother, Sex::male}}) {
      if (const auto found = people.find(parent);
          found != people.end() && found->second.sex == wrong) {
        fail_at(
            file, row.line,
            fmt::format("{} is the {} here, but {} on line {}; the father goes in column 3, and "
                        "the mother in column 4",
                        quote(parent), wrong == Sex::female ? "father" : "mother",
                        wrong == Sex::female ? "female" : "male", found->second.line));
      }
    }
  }
}

}  // namespace

std::vector<PedigreeRow> read_pedigree(const std::string& path) {
  enum : std::uint8_t { family, person, father, mother, sex };
  LineReader lines(path);
  std::map<std::string, PedigreeRow> people;
  Cells cells;
  for (std::string_view line; lines.next(line);) {
    if (holds_no_data(line)) {
      continue;
    }
    cells.split(line, Cells::whitespace);
    for (const char separator : {',', ';'}) {
      if (cells.size() <= mother) {
        cells.split(line, separator);
      }
    }
    if (cells.size() <= mother || cells[person].empty()) {
      lines.fail("the row is too short; a PED row has family, person, father, mother and sex");
    }
    const PedigreeRow row{std::string(cells[person]), parent_in(cells[father]),
                          parent_in(cells[mother]), sex_in(cells[sex]), lines.number()};
    if (const auto [first, is_new] = people.try_emplace(row.person, row); !is_new) {
      lines.fail(
          fmt::format("{} is on line {} too; give each person one row, and a name of its own",
                      quote(row.person), first->second.line));
    }
  }
  check_parents(people, lines.name());
  std::vector<PedigreeRow> rows;
  rows.reserve(people.size());
  for (auto& [name, row] : people) {
    rows.push_back(std::move(row));
  }
  std::ranges::sort(rows, {}, &PedigreeRow::line);
  return rows;
}

}  // namespace rescaf
