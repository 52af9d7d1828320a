#pragma once

#include <array>
#include <map>
#include <numeric>
#include <optional>
#include <vector>

#include "formats/results/assemblies/layout_table.hpp"
#include "formats/results/own_table.hpp"
#include "scaffold/layout.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// The table of `scaffold`, read back.
struct LayoutRows {
  struct Place {
    std::uint32_t map = 0;
    BaseRange bases;
    bool is_reversed = false;
  };

  struct Row {
    std::uint32_t contig = 0;
    ContigStatus status = ContigStatus::placed;
    std::optional<Place> place;
    std::optional<BaseRange> break_after;
    bool is_in_doubt = false;  ///< Whether the contig or the map is wrong there.
  };

  [[nodiscard]] std::uint64_t bases_of(ContigStatus status) const {
    return bases.at(static_cast<std::size_t>(status));
  }
  [[nodiscard]] std::uint64_t all_bases() const { return std::reduce(bases.begin(), bases.end()); }

  std::vector<Row> rows;
  NameTable contig_names;
  NameTable map_names;
  std::vector<Position> contig_lengths, object_lengths, map_lengths;
  /// By status. A contig that was cut counts for each status of its pieces.
  std::array<std::uint64_t, status_names.size()> contigs{}, bases{};
  std::vector<Position> gapless_contigs, gapless_objects;  ///< Empty for a table without n_bases.
  bool knows_gaps = false;                                 ///< Those within the contigs.
  std::map<std::string, std::uint32_t> map_cuts;           ///< Each with a contig beside it.
  std::uint64_t joins = 0;
  std::uint64_t breaks = 0;
};

LayoutRows read_layout(OwnTable& table);

}  // namespace rescaf
