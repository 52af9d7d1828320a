#pragma once

#include <optional>
#include <string>
#include <utility>

#include "assign/nearest.hpp"
#include "formats/bionano/map_names.hpp"
#include "formats/bionano/xmap/query_maps.hpp"

namespace rescaf {

/// An aligner's site may be the mean of several within this many bp. If higher, distinct sites are
/// taken for one. If lower, merged sites are not found. Chosen on the real XMAPs.
inline constexpr Position merged_site_reach = 1500;

/// The label channel of the first row at the start of a text, if it has one.
std::optional<std::int64_t> first_xmap_channel(std::string_view start_of_text);

/// One alignment after another, of any aligner's XMAP. All errors name its line.
class XmapRows {
 public:
  using Range = std::pair<MapCoordinate, MapCoordinate>;

  XmapRows(TextInput text, MapNames names);

  bool next() { return table_.next_row(); }
  [[nodiscard]] const BionanoTable& table() const { return table_; }

  [[nodiscard]] std::int64_t entry() const;
  [[nodiscard]] std::string query() const;
  /// By the key, or by the row's own RefName where the key lacks the map.
  [[nodiscard]] std::string contig() const;
  [[nodiscard]] bool is_reversed() const;
  /// These two ascend.
  [[nodiscard]] Range on_query() const;
  [[nodiscard]] Range on_reference() const;

  /// Of a contig's sites, those from one end of the alignment to the other; none if an end has
  /// none.
  [[nodiscard]] Positions sites_among(Positions sites) const;
  [[nodiscard]] AlignedLabels labels_in(const QueryMaps& queries, std::int64_t channel) const;
  /// None if the row has neither Alignment nor HitEnum.
  [[nodiscard]] Pairs pairs_of(const AlignedLabels& labels, const QueryMaps& queries) const;
  /// Where a label lies if the stretch is the same from one end to the other.
  [[nodiscard]] Position straight_position(const AlignedLabels& labels, std::size_t label) const;

 private:
  BionanoTable table_;
  MapNames names_;
};

}  // namespace rescaf
