#include "formats/results/placements/placed_xmap.hpp"

#include <algorithm>
#include <utility>

#include "formats/bionano/xmap/xmap_writer.hpp"

namespace rescaf {

PlacedXmap::PlacedXmap(TextInput text, MapNames names, Visitor visit)
    : is_own_(has_own_xmap_header(text.peek())),
      rows_(std::move(text), std::move(names)),
      visit_(std::move(visit)) {}

bool PlacedXmap::is_first_row_of(const std::string& query) {
  const bool is_other = std::exchange(query_, query) != query;
  const std::uint32_t known = queries_.size();
  return is_other && (is_own_ || queries_.intern(query) == known);
}

bool PlacedXmap::next(PlacedRow& row) {
  const BionanoTable& table = rows_.table();
  MapCoordinate confidence = 0;
  // A secondary row follows its molecule's first, with no confidence.
  do {
    if (!rows_.next()) {
      return false;
    }
    row.is_first = is_first_row_of(rows_.query());
    confidence = is_own_ ? table.coordinate_if_any("Confidence").value_or(0) : 0;
  } while (is_own_ && !row.is_first && confidence == 0);
  const std::string_view query_name = table.text_if_any("QryName");
  const std::string_view contig_name = table.text_if_any("RefName");
  const auto [from, to] = rows_.on_query();
  row.contig = contig_ = contig_name.empty() ? rows_.contig() : std::string(contig_name);
  row.molecule = query_name.empty() ? query_ : query_name;
  row.start = to_position(rows_.on_reference().first);
  row.end = to_length(rows_.on_reference().second);
  row.mapq = std::min<std::int64_t>(10 * confidence / map_units_per_base, max_mapq);
  row.molecule_length = to_length(table.coordinate_if_any("QryLen").value_or(to));
  row.set_stretch(static_cast<double>(to - from) / map_units_per_base);
  visit_(row, rows_);
  return true;
}

}  // namespace rescaf
