#include "formats/tables/layout/table_header.hpp"

#include <algorithm>
#include <initializer_list>

#include "support/text.hpp"

namespace rescaf {
namespace {

using Words = std::initializer_list<std::string_view>;

/// Column names in lower case, without punctuation or a unit.
class Names {
 public:
  explicit Names(const Cells& cells) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      std::string& name =
          names_.emplace_back(lower_case(cells[column].substr(0, cells[column].find('('))));
      std::erase_if(
          name, [](char letter) { return (letter < 'a' || letter > 'z') && !is_digit(letter); });
    }
  }

  [[nodiscard]] std::size_t size() const { return names_.size(); }

  [[nodiscard]] std::size_t one_of(Words words) const {
    return first(
        [&](std::string_view name) { return std::ranges::find(words, name) != words.end(); });
  }

  /// Also finds `chromStart` and `start_bp` by `start`.
  [[nodiscard]] std::size_t like(Words words) const {
    const std::size_t exact = one_of(words);
    return exact != absent ? exact : first([&](std::string_view name) {
      return std::ranges::any_of(
          words, [&](auto word) { return name.starts_with(word) || name.ends_with(word); });
    });
  }

 private:
  template <class Test>
  [[nodiscard]] std::size_t first(Test test) const {
    const auto found = std::ranges::find_if(names_, test);
    return found == names_.end() ? absent : static_cast<std::size_t>(found - names_.begin());
  }

  std::vector<std::string> names_;
};

TableLayout::Columns named_columns(const Names& names) {
  TableLayout::Columns columns{
      names.one_of({"chrom", "chr", "chromosome", "contig", "seqname", "seqnames", "seqid",
                    "scaffold", "rname", "v1", "x1", "column1", "col1"}),
      names.one_of({"start", "chromstart", "from", "left", "v2", "x2", "column2", "col2",
                    "fragmentstartposition"}),
      names.one_of(
          {"end", "chromend", "to", "right", "v3", "x3", "column3", "col3", "fragmentendposition"}),
      names.one_of({"name", "patternname"}),
      names.one_of({"score"}),
      names.one_of({"strand"}),
      absent};
  std::size_t& start = columns[TableLayout::start];
  std::size_t& end = columns[TableLayout::end];
  start = start != absent ? start : names.like({"start", "begin"});
  start = start != absent ? start
                          : names.one_of({"position", "pos", "site", "cut", "coordinate", "bp"});
  end = end != absent ? end : names.like({"end", "stop"});
  return columns;
}

void place_interval_columns(const Names& names, TableLayout& layout) {
  auto& column = layout.column;
  column = named_columns(names);
  // The headers of `seqkit locate`, and of HiCUP's digests.
  layout.counts_from_one = (names.one_of({"seqid"}) != absent &&
                            names.one_of({"patternname", "pattern", "matched"}) != absent) ||
                           names.one_of({"fragmentstartposition"}) != absent;

  // Columns without a known name keep their places in BED, if the first three do.
  const std::size_t first = layout.has_row_names ? 1 : 0;
  const auto claim = [&](std::size_t role) {
    if (column.at(role) == absent && layout.is_extra(first + role)) {
      column.at(role) = first + role;
    }
  };
  if (column[TableLayout::start] == first + 1) {
    claim(TableLayout::contig);
  }
  if (column[TableLayout::contig] == first && column[TableLayout::end] == first + 2) {
    layout.strand_is_guessed =
        column[TableLayout::strand] == absent && first + TableLayout::strand < names.size();
    std::ranges::for_each(std::array{TableLayout::name, TableLayout::score, TableLayout::strand},
                          claim);
  }
}

/// The first that is there.
std::size_t first_of(std::initializer_list<std::size_t> columns) {
  const auto* const found =
      std::ranges::find_if(columns, [](std::size_t column) { return column != absent; });
  return found == columns.end() ? absent : *found;
}

void place_label_columns(const Names& names, TableLayout& layout) {
  const TableLayout::Columns bed = named_columns(names);
  const std::size_t first = layout.has_row_names ? 1 : 0;
  auto& column = layout.column = TableLayout::point_columns;
  column[TableLayout::start] =
      first_of({names.like({"position", "pos"}), bed[TableLayout::start], names.one_of({"label"})});
  column[TableLayout::contig] =
      first_of({names.one_of({"molecule", "moleculeid", "moleculename", "mol", "molid", "map",
                              "mapid", "read", "query"}),
                bed[TableLayout::contig], bed[TableLayout::name], names.one_of({"id"}),
                column[TableLayout::start] == first + 1 ? first : absent});
  column[TableLayout::length] = names.one_of({"length", "moleculelength"});
}

}  // namespace

std::optional<TableLayout> parse_header(std::string_view line, char separator, RowKind kind) {
  Cells cells;
  cells.split(line, separator);
  TableLayout layout;
  layout.separator = separator;
  layout.header = line;
  layout.has_row_names = cells[0].empty();
  (kind == RowKind::labels ? place_label_columns : place_interval_columns)(Names(cells), layout);
  if (layout.column[TableLayout::contig] == absent || layout.column[TableLayout::start] == absent) {
    return std::nullopt;
  }
  return layout;
}

}  // namespace rescaf
