#include "pipeline/rows/packed_rows.hpp"

#include <algorithm>
#include <bit>

#include "support/digits.hpp"

namespace rescaf {
namespace {

/// A column's header: each value follows in `width` bytes, as the bits that differ from `first`.
struct Column {
  std::uint64_t first;
  std::uint64_t width;
};

template <class T>
void put(const T& value, char*& next) {
  std::memcpy(next, &value, sizeof value);
  next += sizeof value;
}

template <class T>
T take(const char*& next) {
  T value{};
  std::memcpy(&value, next, sizeof value);
  next += sizeof value;
  return value;
}

template <class Get>
void pack_column(std::span<const Row> rows, Get get, char*& out) {
  std::uint64_t varying = 0;
  const auto first = static_cast<std::uint64_t>(get(rows.front()));
  for (const Row& row : rows) {
    varying |= static_cast<std::uint64_t>(get(row)) ^ first;
  }
  const std::size_t width = (static_cast<std::size_t>(std::bit_width(varying)) + 7) / 8;
  char* next = out;
  put(Column{first, width}, next);
  for (const Row& row : width > 0 ? rows : rows.first(0)) {
    const std::uint64_t difference = static_cast<std::uint64_t>(get(row)) ^ first;
    std::memcpy(next, &difference, sizeof difference);
    next += width;
  }
  out = next;
}

class ColumnReader {
 public:
  ColumnReader(const char*& next, std::size_t rows) : column_(take<Column>(next)), values_(next) {
    next += rows * column_.width;
  }

  template <class T>
  [[nodiscard]] T at(std::size_t row) const {
    return static_cast<T>(column_.first ^ (load_word(values_ + (row * column_.width)) & mask_));
  }

 private:
  Column column_;
  const char* values_;
  std::uint64_t mask_ = (std::uint64_t{1} << (8 * column_.width)) - 1;
};

}  // namespace

void pack_rows(std::span<const Row> rows, TextBuffer& out) {
  out.clear();
  char* next = out.room(sizeof(std::size_t) + (7 * sizeof(Column)) + rows.size_bytes());
  put(rows.size(), next);
  if (!rows.empty()) {
    pack_column(rows, [](const Row& row) { return row.start; }, next);
    pack_column(rows, [](const Row& row) { return row.end - row.start; }, next);
    pack_column(rows, [](const Row& row) { return row.contig; }, next);
    pack_column(rows, [](const Row& row) { return row.label_size; }, next);
    pack_column(rows, [](const Row& row) { return row.extra_size; }, next);
    pack_column(rows, [](const Row& row) { return static_cast<unsigned char>(row.strand); }, next);
    pack_column(rows, [](const Row& row) { return row.is_siteless; }, next);
  }
  out.commit(next);
}

std::string_view unpack_rows(const TextBuffer& packed, Buffer<Row>& rows) {
  const char* next = packed.view().data();
  rows.resize(take<std::size_t>(next));
  if (rows.empty()) {
    return {next, packed.view().end()};
  }
  const ColumnReader start(next, rows.size());
  const ColumnReader length(next, rows.size());
  const ColumnReader contig(next, rows.size());
  const ColumnReader label(next, rows.size());
  const ColumnReader extra(next, rows.size());
  const ColumnReader strand(next, rows.size());
  const ColumnReader siteless(next, rows.size());
  std::uint32_t text_offset = 0;
  for (std::size_t i = 0; Row & row : rows) {
    row.start = start.at<Position>(i);
    row.end = row.start + length.at<Position>(i);
    row.contig = contig.at<std::uint32_t>(i);
    row.text_offset = text_offset;
    row.label_size = label.at<std::uint32_t>(i);
    row.extra_size = extra.at<std::uint32_t>(i);
    row.strand = strand.at<char>(i);
    row.is_siteless = siteless.at<bool>(i++);
    text_offset += row.label_size + row.extra_size;
  }
  return {next, packed.view().end()};
}

}  // namespace rescaf
