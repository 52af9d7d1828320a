#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"
#include "call/evidence/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {

/// A stretch of the axis that is worked on as one.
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

  std::size_t number = 0;
};

/// The molecules, wherever they wait.
struct TiledMolecules {
  std::vector<GenomeTile> tiles;  ///< Those that any molecule is near, ascending.
  /// Those with a part near a tile, in the input's order. Threads call it at once.
  std::function<std::vector<AlignedMolecule>(GenomeTile)> molecules_near;
};

}  // namespace rescaf::call
