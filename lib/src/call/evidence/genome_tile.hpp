#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/evidence/parameters.hpp"
#include "call/parameters.hpp"
#include "call/regions/axis_ranges.hpp"

namespace rescaf::call {

/// A stretch of the axis whose molecules are loaded and processed together.
struct GenomeTile {
  static GenomeTile at(double place) {
    return {static_cast<std::size_t>(std::max(place, 0.0) / params::tile_length)};
  }

  [[nodiscard]] double start() const { return static_cast<double>(number) * params::tile_length; }
  [[nodiscard]] double end() const { return start() + params::tile_length; }
  [[nodiscard]] bool holds(double place) const { return at(place).number == number; }
  [[nodiscard]] AxisRange with_margin() const {
    return {start() - params::tile_margin, end() + params::tile_margin};
  }
  [[nodiscard]] bool is_near(double low, double high) const {
    return with_margin().overlaps(low, high);
  }

  auto operator<=>(const GenomeTile&) const = default;

  std::size_t number = 0;
};

/// Whether a position is in the tile, and not in an extra turn of a circle.
inline bool is_own(double at, GenomeTile tile, const Genome& genome) {
  return tile.holds(at) && genome.contigs()[genome.contig_at(at)].owns(at);
}

/// The tiles that any part of a molecule is near, on any turn of a circle. They ascend.
std::vector<GenomeTile> tiles_near(const AlignedMolecule& molecule, const Genome& genome);

/// The fewest tiles that cover a range with their margins.
std::vector<GenomeTile> tiles_covering(AxisRange range);

/// The molecules with a part in a range, in the input's order, from at least those in any order.
/// Each is taken once. So is one whose labels an earlier one has, unless `keeps_duplicates`.
std::vector<AlignedMolecule> molecules_within(AxisRange range, std::vector<PlacedMolecule> placed,
                                              const Genome& genome, bool keeps_duplicates);

/// Access to the placed molecules by tile, whether they are in memory or on disk.
struct TiledMolecules {
  std::vector<GenomeTile> tiles;  ///< The tiles that have any molecule, ascending.
  /// The molecules with a part near a tile, in the input's order. Several threads may call it at
  /// once.
  std::function<std::vector<AlignedMolecule>(GenomeTile)> molecules_near;
};

}  // namespace rescaf::call
