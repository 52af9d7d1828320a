#include "formats/results/own_table.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/tables/coordinate.hpp"
#include "support/digits.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {

OwnTable::OwnTable(const std::string& path, std::string_view what, int threads)
    : lines_(TextInput(InputFile(path), threads)), what_(what) {}

std::string_view OwnTable::peek() {
  has_peeked_ = has_peeked_ || lines_.next(line_);
  return has_peeked_ ? line_ : "";
}

bool OwnTable::next(std::size_t columns) {
  if (!std::exchange(has_peeked_, false) && !lines_.next(line_)) {
    return false;
  }
  cells_.clear();
  for (std::string_view rest = line_; !rest.empty() && cells_.size() < columns;) {
    cells_.push_back(take_until(rest, '\t'));
  }
  if (cells_.size() < columns) {
    fail(fmt::format("the row has {}, not {}", counted(cells_.size(), "column"), columns));
  }
  return true;
}

void OwnTable::expect(std::string_view name, std::size_t values) {
  if (!next(values + 1) || cells_.front() != name) {
    fail(fmt::format("the line {} is missing", name));
  }
}

std::int64_t OwnTable::number(std::size_t column) const {
  return to_number(cells_.at(column), column, false);
}

std::int64_t OwnTable::signed_number(std::size_t column) const {
  return to_number(cells_.at(column), column, true);
}

std::vector<std::int64_t> OwnTable::numbers(std::size_t column) const {
  return to_list(column, false);
}

std::vector<std::int64_t> OwnTable::signed_numbers(std::size_t column) const {
  return to_list(column, true);
}

double OwnTable::decimal(std::size_t column) const {
  const std::optional<double> value = parse_decimal_bases(cells_.at(column));
  if (!value) {
    fail(fmt::format("{} in column {} is no number", quote(cells_.at(column)), column + 1));
  }
  return *value;
}

std::int64_t OwnTable::to_number(std::string_view cell, std::size_t column, bool is_signed) const {
  const std::int64_t sign = is_signed && skip_prefix(cell, "-") ? -1 : 1;
  std::int64_t value = 0;
  if (!cell.empty() && read_digits(cell.begin(), value) == cell.end()) {
    return sign * value;
  }
  const Coordinate parsed = parse_coordinate(cell);
  if (parsed.fault != Coordinate::Fault::none) {
    fail(fmt::format("{} in column {} is no count or position", quote(cell), column + 1));
  }
  return sign * parsed.value;
}

std::vector<std::int64_t> OwnTable::to_list(std::size_t column, bool is_signed) const {
  std::vector<std::int64_t> values;
  for (std::string_view rest = cells_.at(column) == "." ? "" : cells_.at(column); !rest.empty();) {
    values.push_back(to_number(take_until(rest, ','), column, is_signed));
  }
  return values;
}

void OwnTable::fail(std::string_view cause) const {
  lines_.fail(fmt::format("{}; pass {} as rescaf wrote it", cause, what_));
}

}  // namespace rescaf
