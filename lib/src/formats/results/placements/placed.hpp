#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <string_view>

#include "formats/molecule_source.hpp"

namespace rescaf {

/// A placement with all that a row about it needs.
struct PlacedPart {
  [[nodiscard]] const PlacedLabel& first() const { return placement->labels.front(); }
  [[nodiscard]] const PlacedLabel& last() const { return placement->labels.back(); }
  /// The paired sites, from the first to the last.
  [[nodiscard]] std::span<const Position> spanned_sites() const {
    return sites.first(last().first_site + last().site_count).subspan(first().first_site);
  }
  [[nodiscard]] Position start() const { return spanned_sites().front(); }
  [[nodiscard]] Position end() const { return std::min(spanned_sites().back() + 1, contig_length); }
  [[nodiscard]] double on_molecule(const PlacedLabel& label) const {
    return molecule->labels[label.label];
  }
  [[nodiscard]] std::size_t paired_labels() const;
  [[nodiscard]] std::size_t missed_sites() const;

  const MoleculeRecord* molecule;
  const Placement* placement;
  std::string_view contig;
  std::span<const Position> sites;
  Position contig_length;
};

/// Of a row as `place` writes it.
inline bool is_paf_row(std::string_view row) {
  return row.find("\ttp:A:") != std::string_view::npos;
}

/// What a report needs of a placement.
struct PlacedRow {
  /// As the ratio of the two spans, for formats that do not give it.
  void set_stretch(double measured) {
    stretch = std::abs(measured) / static_cast<double>(std::max<Position>(end - start, 1));
  }

  std::string_view contig;
  Position start = 0;
  Position end = 0;
  std::string_view molecule;
  std::int64_t mapq = 0;
  Position molecule_length = 0;
  double stretch = 1;
  bool is_first = true;  ///< Of its molecule.
};

struct UnplacedRow {
  std::string_view molecule;
  Position length = 0;
  std::size_t labels = 0;
  std::string_view reason;
};

inline constexpr std::string_view no_fit_reason = "no-fit";

inline constexpr std::string_view placed_header =
    "chrom\tstart\tend\tmolecule\tmapq\tstrand\tmolecule_start\tmolecule_end\tmolecule_length\t"
    "labels\tpaired_labels\tmissed_sites\tstretch";
inline constexpr std::string_view unplaced_header = "molecule\tlength\tlabels\treason";

/// As it would be read back from BED.
PlacedRow row_of(const PlacedPart& part);

/// `has_kind` adds a column that tells primary rows from secondary ones.
void append_placed_row(const PlacedPart& part, bool has_kind, std::string& out);
void append_paf_row(const PlacedPart& part, std::string& out);
void append_unplaced_row(const UnplacedRow& row, std::string& out);

}  // namespace rescaf
