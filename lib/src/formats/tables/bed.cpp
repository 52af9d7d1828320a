#include "formats/tables/bed.hpp"

#include <fmt/format.h>

#include "formats/tables/cell_ends.hpp"
#include "formats/tables/coordinate.hpp"
#include "formats/tables/layout/table_layout.hpp"
#include "support/digits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

/// Reads rows of strict BED, which is nearly all input, by the known ends of their cells.
class StrictParser {
 public:
  StrictParser(const TextBuffer& text, const Buffer<std::uint32_t>& ends)
      : text_(text.view().data()), next_end_(ends.data()) {}

  /// Returns the next line. Null for a line that is not strict, right or wrong.
  const char* parse(const char* line, FragmentBlock& block) {
    while (text_ + *next_end_ < line) {
      ++next_end_;
    }
    Fragment row;
    at_ = text_ + *next_end_++;
    row.contig = {line, at_};
    if (row.contig.empty() || *line == '#' || !take_number(row.start) || !take_number(row.end) ||
        row.end < row.start || (!has_ended() && !take(row.name))) {
      return nullptr;
    }
    if (has_ended()) {
      block.add(row);
      return at_ + 1;
    }
    std::string_view strand = ".";
    if (!take(row.score) || (!has_ended() && !take(strand)) || strand.size() != 1) {
      return nullptr;
    }
    row.strand = strand.front();
    const char* const extra = at_;
    for (std::string_view cell; !has_ended();) {
      if (!take(cell)) {
        return nullptr;
      }
    }
    row.extra = {extra, at_};
    if (row.strand != '+' && row.strand != '-' && row.strand != '.') {
      return nullptr;
    }
    block.add(row, {row.name.begin(), row.score.end()});
    return at_ + 1;
  }

 private:
  [[nodiscard]] bool has_ended() const { return *at_ == '\n'; }

  /// Reads a tab and a plain cell.
  bool take(std::string_view& cell) {
    if (*at_ != '\t') {
      return false;
    }
    cell = {at_ + 1, text_ + *next_end_++};
    at_ = cell.end();
    return !cell.empty();
  }

  bool take_number(Position& number) {
    std::string_view cell;
    return take(cell) && read_digits(cell.begin(), number) == cell.end();
  }

  const char* text_;
  const std::uint32_t* next_end_;
  const char* at_ = nullptr;
};

/// Reads any row that the layout allows, or says what is wrong with it.
class TolerantParser {
 public:
  TolerantParser(const TableLayout& layout, const std::string& file)
      : layout_(&layout), file_(&file) {}

  void parse(std::string_view line, std::uint64_t number, FragmentBlock& block) {
    line_number_ = number;
    skip_prefix(line, byte_order_mark);
    if (!layout_->is_row({line, number})) {
      return;
    }
    cells_.split(line, layout_->separator);
    check_shape(line);
    Fragment row;
    row.contig = cell(TableLayout::contig);
    row.start = coordinate(TableLayout::start, has_end() ? "start" : "position");
    if (layout_->counts_from_one && row.start-- == 0) {
      fail("the start is 0, but this kind of table counts from 1; correct the row");
    }
    row.end = has_end() ? coordinate(TableLayout::end, "end") : row.start + 1;
    if (row.end < row.start) {
      fail(fmt::format("end {} is before start {}; swap them, and give the direction as the strand",
                       row.end, row.start));
    }
    row.name = cell(TableLayout::name).empty() ? row.name : cell(TableLayout::name);
    row.score = cell(TableLayout::score).empty() ? row.score : cell(TableLayout::score);
    row.strand = strand();
    extra_.clear();
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      if (layout_->is_extra(column)) {
        extra_.append("\t").append(cells_[column].empty() ? "." : cells_[column]);
      }
    }
    row.extra = extra_;
    block.add(row);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const { fail_at(*file_, line_number_, problem); }
  [[nodiscard]] bool has_end() const { return layout_->column[TableLayout::end] != absent; }
  [[nodiscard]] std::string_view cell(TableLayout::Role role) const {
    return cells_[layout_->column.at(role)];
  }

  void check_shape(std::string_view line) const {
    if (cells_.has_open_quote() && layout_->separator != Cells::whitespace) {
      fail(
          "a quoted cell does not end on this line; close the quote, or remove the line break in "
          "it");
    }
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      if (cells_[column].find('\t') != std::string_view::npos) {
        fail(fmt::format("column {} holds a tab, which BED cannot carry; remove it", column + 1));
      }
    }
    if (cell(TableLayout::contig).empty() || cell(TableLayout::contig).starts_with('#') ||
        cell(TableLayout::start).empty() || (has_end() && cell(TableLayout::end).empty())) {
      fail(fmt::format("{} lacks a column; a row needs a {}, and a comment must begin with #",
                       quote(line),
                       has_end() ? "contig, a start and an end" : "contig and a position"));
    }
    if (!has_end() && layout_->header.empty() && cells_.size() > 2) {
      fail(fmt::format("this row has {} columns, but line {} has only two; mend whichever is wrong",
                       cells_.size(), layout_->first_row_line));
    }
  }

  [[nodiscard]] Position coordinate(TableLayout::Role role, std::string_view what) const {
    const Coordinate parsed = parse_cell_coordinate(cell(role), layout_->separator);
    if (parsed.fault != Coordinate::Fault::none) {
      fail(fmt::format("{} {} {}", what, quote(cell(role)), parsed.problem()));
    }
    return parsed.value;
  }

  [[nodiscard]] char strand() const {
    const std::string_view text = cell(TableLayout::strand);
    const auto strand = parse_strand(text);
    if (!strand) {
      fail(fmt::format(
          "strand {} in column {} is none of +, - and .; correct it. If the table is not BED, "
          "check "
          "that it is a row per position, counted from 0, and name its columns in a first line "
          "(chrom, start, end, ...)",
          quote(text), layout_->column[TableLayout::strand] + 1));
    }
    return *strand;
  }

  const TableLayout* layout_;
  const std::string* file_;
  std::uint64_t line_number_ = 0;
  Cells cells_;
  std::string extra_;
};

class BedSource final : public FragmentSource {
 public:
  explicit BedSource(TextInput text) : text_(std::move(text)) {}

  bool read(FragmentBatch& batch) override {
    while (text_.read(batch.chunk)) {
      if (has_layout_) {
        return true;
      }
      if (auto layout = detect_layout(batch.chunk, RowKind::intervals, name(), comments_)) {
        layout_ = std::move(*layout);
        has_layout_ = true;
        return true;
      }
    }
    return false;
  }

  void parse(FragmentBatch& batch) const override {
    const bool may_be_strict = layout_.separator == Cells::whitespace &&
                               layout_.column == TableLayout::bed_columns &&
                               !layout_.counts_from_one;
    static thread_local Buffer<std::uint32_t> cell_ends;
    if (may_be_strict) {
      find_cell_ends(batch.chunk.text, cell_ends);
    }
    StrictParser strict(batch.chunk.text, cell_ends);
    TolerantParser tolerant(layout_, name());
    std::string_view rest = batch.chunk.text.view();
    for (std::uint64_t line = batch.chunk.first_line; !rest.empty(); ++line) {
      if (const char* next = may_be_strict ? strict.parse(rest.begin(), batch.block) : nullptr) {
        rest = {next, rest.end()};
      } else {
        tolerant.parse(take_until(rest, '\n'), line, batch.block);
      }
    }
  }

  [[nodiscard]] const std::string& name() const override { return text_.name(); }
  [[nodiscard]] double share_read() const override { return text_.share_read(); }
  [[nodiscard]] std::vector<std::string> extra_column_names() const override {
    return layout_.extra_names;
  }

 private:
  TextInput text_;
  TableLayout layout_;
  std::vector<std::string> comments_;
  bool has_layout_ = false;
};

}  // namespace

std::unique_ptr<FragmentSource> read_bed(TextInput text) {
  return std::make_unique<BedSource>(std::move(text));
}

}  // namespace rescaf
