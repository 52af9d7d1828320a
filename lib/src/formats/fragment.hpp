#pragma once

#include <cstdint>
#include <string_view>

#include "rescaf/jobs/input.hpp"
#include "rescaf/position.hpp"
#include "support/memory/buffer.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// The record that every input format yields: a BED row.
struct Fragment {
  std::string_view contig;
  Position start = 0;
  Position end = 0;
  std::string_view name = ".";
  std::string_view score = "0";
  char strand = '.';
  std::string_view extra;    ///< The columns from the seventh on, each after a tab.
  bool is_siteless = false;  ///< The reference has no place for it, as within an insertion.
};

/// A Fragment within a block. Its text is "name<tab>score", or nothing for the defaults, then the
/// extra columns.
struct Row {
  Position start;
  Position end;
  std::uint32_t contig;
  std::uint32_t text_offset;
  std::uint32_t label_size;
  std::uint32_t extra_size;
  char strand;
  bool is_siteless;
};

constexpr std::size_t positions_per_row(Anchor anchor) {
  return anchor == Anchor::both ? 2 : 1;
}

/// `side` is 0, or 1 for the second position of `Anchor::both`.
constexpr Position anchor_position(const Row& row, Anchor anchor, std::size_t side = 0) {
  const bool takes_end = anchor == Anchor::end || side == 1 ||
                         (anchor == Anchor::five_prime && row.strand == '-') ||
                         (anchor == Anchor::three_prime && row.strand != '-');
  const Position length = row.end - row.start;
  return row.start + (anchor == Anchor::mid ? length / 2 : length * static_cast<int>(takes_end));
}

/// Some thousand consecutive rows: the unit of parallel work.
struct FragmentBlock {
  void clear();
  void add(const Fragment& fragment);
  /// Faster, where a TextBuffer holds the fragment's name, a tab and its score as `label`.
  void add(const Fragment& fragment, std::string_view label);
  /// Adds a row of another block, under a contig number that the caller keeps track of.
  void copy(const FragmentBlock& from, const Row& row, std::uint32_t contig);
  [[nodiscard]] bool is_full() const;

  [[nodiscard]] std::string_view label(const Row& row) const {
    return {text.view().data() + row.text_offset, row.label_size};
  }
  [[nodiscard]] std::string_view extra(const Row& row) const {
    return {text.view().data() + row.text_offset + row.label_size, row.extra_size};
  }
  [[nodiscard]] std::string_view name(const Row& row) const {
    return row.label_size == 0 ? "." : label(row).substr(0, label(row).find('\t'));
  }

  NameTable contigs;
  Buffer<Row> rows;
  TextBuffer text;
  std::size_t extra_columns = 0;  ///< Of the widest row.

 private:
  void add_after_label(const Fragment& fragment, std::size_t offset);
};

// Inlined by force, which lets a parser keep the fragment in registers.
[[gnu::always_inline]] inline void FragmentBlock::add(const Fragment& fragment) {
  const std::size_t offset = text.size();
  if (fragment.name != "." || fragment.score != "0") {
    text.append(fragment.name);
    text.append('\t');
    text.append(fragment.score);
  }
  add_after_label(fragment, offset);
}

[[gnu::always_inline]] inline void FragmentBlock::add(const Fragment& fragment,
                                                      std::string_view label) {
  const std::size_t offset = text.size();
  if (!label.empty() && label != ".\t0") {
    text.commit(copy_padded(label, text.room(label.size())));
  }
  add_after_label(fragment, offset);
}

[[gnu::always_inline]] inline void FragmentBlock::add_after_label(const Fragment& fragment,
                                                                  std::size_t offset) {
  const std::size_t label_size = text.size() - offset;
  if (!fragment.extra.empty()) {
    text.append(fragment.extra);
    extra_columns =
        std::max(extra_columns, static_cast<std::size_t>(std::ranges::count(fragment.extra, '\t')));
  }
  Row& row = rows.emplace_back();
  row.start = fragment.start;
  row.end = fragment.end;
  row.contig = contigs.intern(fragment.contig);
  row.text_offset = static_cast<std::uint32_t>(offset);
  row.label_size = static_cast<std::uint32_t>(label_size);
  row.extra_size = static_cast<std::uint32_t>(fragment.extra.size());
  row.strand = fragment.strand;
  row.is_siteless = fragment.is_siteless;
}

}  // namespace rescaf
