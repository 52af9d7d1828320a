#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/bionano/label_channels.hpp"
#include "formats/tables/cells.hpp"
#include "io/line_reader.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// The header line in which `assemble` lists the ids of its circular maps, with commas.
inline constexpr std::string_view circular_maps_line = "# Circular Maps:";

/// A 1-based Bionano coordinate in thousandths of a base, so that halves round exactly.
using MapCoordinate = std::int64_t;
inline constexpr MapCoordinate map_units_per_base = 1000;

/// Rounded half up, minus 1. Maps begin at 0.0, which becomes 0.
constexpr Position to_position(MapCoordinate coordinate) {
  return std::max<Position>(((coordinate + (map_units_per_base / 2)) / map_units_per_base) - 1, 0);
}

/// A length is a count of bases, so it is rounded but not shifted.
constexpr Position to_length(MapCoordinate coordinate) {
  return to_position(coordinate + map_units_per_base);
}

/// Throws an Error that names --key, unless a map is as long as the contig that it is taken for.
/// `where` is a file, or a file and a line.
void check_map_length(std::string_view where, std::string_view contig, Position of_map,
                      Position of_contig);

inline constexpr std::string_view cmap_columns =
    "CMapId\tContigLength\tNumSites\tSiteID\tLabelChannel\tPosition\tStdDev\tCoverage\tOccurrence";
inline constexpr std::string_view xmap_columns =
    "XmapEntryID\tQryContigID\tRefContigID\tQryStartPos\tQryEndPos\tRefStartPos\tRefEndPos\t"
    "Orientation\tConfidence\tHitEnum\tQryLen\tRefLen\tLabelChannel\tAlignment";

/// The rows of a CMAP or XMAP, whose `#h` line names the columns.
class BionanoTable {
 public:
  /// `columns` are those that every row needs; the accessors take an index into this list.
  /// `usual_header` names the columns of a file that does not.
  BionanoTable(TextInput text, std::string_view usual_header,
               std::vector<std::string_view> columns);

  bool next_row();
  [[nodiscard]] std::string_view text(std::size_t column) const;
  /// A map's number, without leading zeros, or its name.
  [[nodiscard]] std::string id(std::size_t column) const;
  [[nodiscard]] std::int64_t integer(std::size_t column) const;
  [[nodiscard]] MapCoordinate coordinate(std::size_t column) const;

  /// A whole number from a column that older files lack, or else `fallback`.
  [[nodiscard]] std::int64_t integer_or(std::string_view column, std::int64_t fallback) const;

  /// The cell of such a column, or nothing.
  [[nodiscard]] std::string_view text_if_any(std::string_view column) const;
  [[nodiscard]] std::optional<MapCoordinate> coordinate_if_any(std::string_view column) const;

  [[nodiscard]] const LineReader& lines() const { return lines_; }
  [[nodiscard]] const LabelHeader& label_header() const { return label_header_; }
  /// The ids that the lines so far have called circular.
  [[nodiscard]] const std::set<std::string>& circular_ids() const { return circular_ids_; }

 private:
  void read_header(std::string_view names);
  [[nodiscard]] std::int64_t to_integer(std::string_view column, std::string_view cell) const;
  [[nodiscard]] MapCoordinate to_coordinate(std::string_view column, std::string_view cell) const;
  [[nodiscard]] std::size_t place_of(std::string_view column) const;

  LineReader lines_;
  LabelHeader label_header_;
  std::set<std::string> circular_ids_;
  std::string_view usual_header_;
  std::vector<std::string_view> columns_;
  std::vector<std::string> header_;
  std::vector<std::size_t> places_;
  Cells cells_;
};

}  // namespace rescaf
