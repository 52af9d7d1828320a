#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/results/own_table.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// A row of `place`, valid until the next is read.
struct PlacedRow {
  std::string_view contig;
  Position start = 0;
  Position end = 0;
  std::string_view molecule;
  std::int64_t mapq = 0;
  Position molecule_length = 0;
  double stretch = 1;  ///< From XMAP and PAF, the ratio of the two spans.
};

/// Reads placements back, in any format that `place` writes.
class PlacedReader {
 public:
  static bool recognises(std::string_view first_line);

  explicit PlacedReader(OwnTable& table);

  bool next(PlacedRow& row);

 private:
  bool next_of_xmap(PlacedRow& row);

  OwnTable* table_;
  bool is_xmap_;
  bool is_paf_;
  bool has_names_ = false;
};

}  // namespace rescaf
