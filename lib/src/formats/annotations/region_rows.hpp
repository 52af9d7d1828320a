#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/tables/cells.hpp"
#include "io/line_reader.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// A row of a BED file. It is valid only while it is visited.
struct RegionRow {
  std::string_view contig;
  Position start = 0;
  Position end = 0;
  const Cells* cells = nullptr;
  const LineReader* lines = nullptr;
};

/// Visits the rows of a BED file that has at least four columns, and perhaps a header. `columns`
/// names them for errors. Throws Error for a bad row, or if there is none.
void read_region_rows(const std::string& path, std::string_view columns,
                      const std::function<void(const RegionRow&)>& visit);

}  // namespace rescaf
