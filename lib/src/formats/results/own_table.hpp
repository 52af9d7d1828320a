#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/line_reader.hpp"

namespace rescaf {

/// Reads back a tab-separated table that rescaf wrote.
class OwnTable {
 public:
  /// `what` names the kind of table for errors, as in "a mapping".
  OwnTable(const std::string& path, std::string_view what, int threads = 1);
  OwnTable(TextInput text, std::string_view what) : lines_(std::move(text)), what_(what) {}

  /// The row that `next` will get; empty at the end.
  std::string_view peek();
  void is_known_as(std::string_view what) { what_ = what; }

  /// Gets the next row, which must have at least `columns`; false at the end.
  bool next(std::size_t columns);
  /// The same for a row that must come, with this name and `values` cells after it.
  void expect(std::string_view name, std::size_t values = 1);

  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] std::string_view operator[](std::size_t column) const { return cells_.at(column); }

  /// The cell as a whole number from 0 to `max_position`.
  [[nodiscard]] std::int64_t number(std::size_t column) const;
  [[nodiscard]] std::int64_t signed_number(std::size_t column) const;
  [[nodiscard]] double decimal(std::size_t column) const;
  /// Those of a list with commas. An empty cell has none, and so has a dot.
  [[nodiscard]] std::vector<std::int64_t> numbers(std::size_t column) const;
  [[nodiscard]] std::vector<std::int64_t> signed_numbers(std::size_t column) const;

  [[nodiscard]] const LineReader& lines() const { return lines_; }
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[nodiscard]] std::int64_t to_number(std::string_view cell, std::size_t column,
                                       bool is_signed) const;
  [[nodiscard]] std::vector<std::int64_t> to_list(std::size_t column, bool is_signed) const;

  LineReader lines_;
  std::string_view what_;
  std::string_view line_;
  bool has_peeked_ = false;
  std::vector<std::string_view> cells_;
};

}  // namespace rescaf
