#pragma once

#include <string_view>

#include "formats/results/own_table.hpp"
#include "formats/results/placements/placed.hpp"

namespace rescaf {

/// Reads placements back, without their secondary rows.
class PlacedReader {
 public:
  PlacedReader() = default;
  PlacedReader(const PlacedReader&) = delete;
  PlacedReader& operator=(const PlacedReader&) = delete;
  virtual ~PlacedReader() = default;

  /// The row is valid until the next is read.
  virtual bool next(PlacedRow& row) = 0;
  [[nodiscard]] virtual bool has_mapq() const { return true; }
  [[nodiscard]] virtual const LineReader& lines() const = 0;
};

/// The BED, TSV and PAF of `place`.
class PlacedTable final : public PlacedReader {
 public:
  static bool recognises(std::string_view first_line);

  explicit PlacedTable(OwnTable& table);

  bool next(PlacedRow& row) override;
  [[nodiscard]] const LineReader& lines() const override { return table_->lines(); }

 private:
  OwnTable* table_;
  bool is_paf_;
  std::string latest_molecule_;
  Position latest_length_ = -1;
};

}  // namespace rescaf
