#pragma once

#include <functional>
#include <string>

#include "formats/bionano/xmap/xmap_rows.hpp"
#include "formats/results/placements/placed_reader.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// An XMAP as placements. Another aligner's Confidence is no mapq, and its rows are in any order.
class PlacedXmap final : public PlacedReader {
 public:
  using Visitor = std::function<void(const PlacedRow& row, const XmapRows& alignment)>;

  /// `visit` sees each row that `next` gets.
  PlacedXmap(TextInput text, MapNames names, Visitor visit);

  bool next(PlacedRow& row) override;
  [[nodiscard]] bool has_mapq() const override { return is_own_; }
  [[nodiscard]] const LineReader& lines() const override { return rows_.table().lines(); }

 private:
  bool is_first_row_of(const std::string& query);

  bool is_own_;
  XmapRows rows_;
  Visitor visit_;
  std::string contig_;
  std::string query_;
  NameTable queries_;
};

}  // namespace rescaf
