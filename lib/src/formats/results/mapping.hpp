#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "formats/fragment.hpp"
#include "support/digits.hpp"

namespace rescaf {

inline constexpr std::string_view mapping_header =
    "chrom\tstart\tend\tname\tscore\tstrand\tposition\tsite\tsite_name\tdistance\tstatus";

inline constexpr auto label_columns =
    std::to_array<const char*>({"label", "sites", "molecule_position"});

// A row's status, with the cells before it where those are empty.
inline constexpr std::string_view nearest_cell = "\tnearest";
inline constexpr std::string_view displaced_cell = "\tdisplaced";
inline constexpr std::string_view unassigned_tsv_cells = "\tNA\tNA\tNA\tunassigned";
inline constexpr std::string_view unassigned_bed_cells = "\t.\t.\t.\tunassigned";

/// The last are the `label_columns` of `place`.
namespace mapping_column {
enum : std::uint8_t {
  chrom,
  start,
  end,
  name,
  score,
  strand,
  position,
  site,
  site_name,
  signed_distance,
  status,
  label,
  sites,
  molecule_position
};
}  // namespace mapping_column

/// What became of one position. The name must lie in a TextBuffer.
struct MappedPosition {
  Position position = 0;
  bool is_assigned = false;
  bool is_displaced = false;
  Position site = 0;
  Position distance = 0;
  std::string_view site_name;
};

class MappingFormat {
 public:
  /// Rows with fewer than `extra_columns` are padded, since bedtools and R refuse ragged tables.
  MappingFormat(bool is_tsv, std::size_t extra_columns)
      : is_tsv_(is_tsv), extra_columns_(extra_columns) {}

  [[nodiscard]] bool is_tsv() const { return is_tsv_; }

  /// Empty for BED. Columns that the input did not name are called by their number in it.
  [[nodiscard]] std::string header(const std::vector<std::string>& extra_names) const;

  /// `contig` must lie in a TextBuffer.
  void append(std::string_view contig, const FragmentBlock& block, const Row& row,
              const MappedPosition& placement, TextBuffer& out) const {
    constexpr std::size_t fixed_columns = (5 * longest_number) + 40;
    char* next = out.room(contig.size() + row.label_size + row.extra_size +
                          placement.site_name.size() + (2 * extra_columns_) + fixed_columns);
    next = write_cell(write_cell(copy_padded(contig, next), row.start), row.end);
    next =
        row.label_size == 0 ? put("\t.\t0", next) : copy_padded(block.label(row), put("\t", next));
    next = put("\t", next);
    *next++ = row.strand;
    next = write_cell(next, placement.position);
    if (placement.is_assigned) {
      next = copy_padded(placement.site_name, put("\t", write_cell(next, placement.site)));
      next = write_cell(next, placement.distance);
      next = placement.is_displaced ? put(displaced_cell, next) : put(nearest_cell, next);
    } else {
      next = is_tsv_ ? put(unassigned_tsv_cells, next) : put(unassigned_bed_cells, next);
    }
    if (extra_columns_ > 0) {
      next = put_extra(block.extra(row), next);
    }
    out.commit(put("\n", next));
  }

 private:
  static char* put(std::string_view text, char* out) { return std::ranges::copy(text, out).out; }
  char* put_extra(std::string_view extra, char* out) const;

  bool is_tsv_;
  std::size_t extra_columns_;
};

}  // namespace rescaf
