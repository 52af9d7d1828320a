#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/evidence/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {

/// A stretch of the axis whose molecules are loaded and processed together.
struct GenomeTile {
  static GenomeTile at(double place) {
    return {static_cast<std::size_t>(std::max(place, 0.0) / params::tile_length)};
  }

  [[nodiscard]] double start() const { return static_cast<double>(number) * params::tile_length; }
  [[nodiscard]] double end() const { return start() + params::tile_length; }
  [[nodiscard]] bool holds(double place) const { return at(place).number == number; }
  [[nodiscard]] bool is_near(double low, double high) const {
    return high > start() - params::tile_margin && low < end() + params::tile_margin;
  }

  auto operator<=>(const GenomeTile&) const = default;

  std::size_t number = 0;
};

/// The tiles that any part of a molecule is near, on any turn of a circle. They ascend.
std::vector<GenomeTile> tiles_near(const AlignedMolecule& molecule, const Genome& genome);

/// What `TiledMolecules::molecules_near` gives for a tile, from at least those molecules in any
/// order. Each is taken once. So is one whose labels an earlier one has, unless `keeps_duplicates`.
std::vector<AlignedMolecule> molecules_of_tile(GenomeTile tile, std::vector<PlacedMolecule> placed,
                                               const Genome& genome, bool keeps_duplicates);

/// Access to the placed molecules by tile, whether they are in memory or on disk.
struct TiledMolecules {
  std::vector<GenomeTile> tiles;  ///< The tiles that have any molecule, ascending.
  /// The molecules with a part near a tile, in the input's order. Several threads may call it at
  /// once.
  std::function<std::vector<AlignedMolecule>(GenomeTile)> molecules_near;
};

}  // namespace rescaf::call
