#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "formats/results/placements/placed.hpp"

namespace rescaf {

struct XmapStyle {
  std::int64_t channel = 1;
  /// XMAP knows maps by numbers. Where those are not the names, two more columns may give the
  /// names.
  bool has_names = false;
};

std::string xmap_header(std::string_view reference_file, std::string_view query_file,
                        XmapStyle style);

/// Whether a text begins as `xmap_header` writes it, in this release or an earlier one.
bool has_own_xmap_header(std::string_view text);

/// A row from its second column on, with the tab before that.
void append_xmap_row(const PlacedPart& part, std::int64_t query_id, std::int64_t reference_id,
                     XmapStyle style, std::string& out);

}  // namespace rescaf
