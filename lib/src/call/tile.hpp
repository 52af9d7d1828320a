#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "call/tied_molecule.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {

/// A stretch of the axis that is worked on as one.
struct Tile {
  static Tile at(double place) {
    return {static_cast<std::size_t>(std::max(place, 0.0) / tuned::tile)};
  }

  [[nodiscard]] double start() const { return static_cast<double>(number) * tuned::tile; }
  [[nodiscard]] double end() const { return start() + tuned::tile; }
  [[nodiscard]] bool holds(double place) const { return at(place).number == number; }
  [[nodiscard]] bool is_near(double low, double high) const {
    return high > start() - tuned::tile_margin && low < end() + tuned::tile_margin;
  }

  std::size_t number = 0;
};

/// The molecules, wherever they wait.
struct Evidence {
  std::vector<Tile> tiles;  ///< Those that any molecule is near, ascending.
  /// Those with a part near a tile, in the input's order. Threads call it at once.
  std::function<std::vector<TiedMolecule>(Tile)> molecules_near;
};

}  // namespace rescaf::call
