#include "formats/maps/label_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "formats/tables/coordinate.hpp"
#include "formats/tables/layout/table_layout.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

class LabelTable final : public TextMolecules {
 public:
  explicit LabelTable(TextInput text) : TextMolecules(std::move(text)) {
    std::vector<std::string> comments;
    while (!has_row_ && lines().next_chunk()) {
      if (auto layout = detect_layout(lines().chunk(), RowKind::labels, name(), comments)) {
        layout_ = std::move(*layout);
        advance();
      }
    }
    const auto is_number = [&](std::size_t column) {
      return parse_coordinate(cells_[column]).is_number();
    };
    if (layout_.header.empty() && !layout_.has_row_names && is_number(1) && is_number(2) &&
        is_number(3)) {
      lines().fail(
          "a table of molecules has one label in each row; name its columns in a header (molecule, "
          "position), or give each label a row");
    }
  }

  bool next(MoleculeRecord& molecule) override {
    if (!has_row_) {
      return false;
    }
    molecule.name = cell(TableLayout::contig);
    molecule.labels.clear();
    molecule.length = 0;
    refuse_return(molecule.name);
    const std::size_t own_table = tables_;
    do {
      molecule.labels.push_back(bases(TableLayout::start, "the position"));
      molecule.length = layout_.column[TableLayout::length] != absent
                            ? bases(TableLayout::length, "the length")
                            : std::max(molecule.length, molecule.labels.back());
      check_molecule({molecule.name, molecule.length, {molecule.labels.back()}}, lines());
    } while (advance() && cell(TableLayout::contig) == molecule.name && tables_ == own_table &&
             molecule.labels.size() <= max_labels);
    std::ranges::sort(molecule.labels);
    check_molecule(molecule, lines());
    return true;
  }

 private:
  bool advance() {
    std::string_view line;
    while ((has_row_ = lines().next(line)) && !layout_.is_row({line, lines().number()})) {
      tables_ += !layout_.header.empty() && line.ends_with(layout_.header) ? 1U : 0U;
    }
    cells_.split(has_row_ ? line : "", layout_.separator);
    return has_row_;
  }

  [[nodiscard]] std::string_view cell(TableLayout::Role role) const {
    return cells_[layout_.column.at(role)];
  }

  double bases(TableLayout::Role role, std::string_view what) {
    std::string text(cell(role));
    const Coordinate whole = parse_cell_coordinate(text, layout_.separator);
    if (whole.fault == Coordinate::Fault::none) {
      return static_cast<double>(whole.value);
    }
    if (whole.fault == Coordinate::Fault::fraction) {
      std::ranges::replace(text, ',', '.');
    }
    return parse_bases(text, what, lines());
  }

  /// A fixed table of recent names, so that memory does not grow. Mixed rows cannot all slip by it.
  void refuse_return(const std::string& molecule) {
    const std::size_t hash = std::hash<std::string>{}(molecule) + tables_;
    if (std::exchange(seen_[hash % seen_.size()], hash) == hash) {
      lines().fail(
          fmt::format("molecule {} has had rows before; put each molecule's rows together, as with "
                      "sort -s -k1,1, and give each run a --molecules of its own",
                      quote(molecule)));
    }
  }

  TableLayout layout_;
  Cells cells_;
  bool has_row_ = false;
  std::size_t tables_ = 0;  ///< Joined files repeat their header, and may repeat their names.
  std::vector<std::size_t> seen_ = std::vector<std::size_t>(std::size_t{1} << 18);
};

}  // namespace

std::unique_ptr<MoleculeSource> read_label_table(TextInput text) {
  return std::make_unique<LabelTable>(std::move(text));
}

}  // namespace rescaf
