#pragma once

#include <array>

#include "call/evidence/genome_tile.hpp"
#include "call/evidence/parameters.hpp"

namespace rescaf::call {

/// Some instruments show two close labels closer than their sites are, by up to a quarter at 2 kb.
/// All molecules share that bias, so depth cannot average it out. This learns it by distance.
class ShortIntervalBias {
 public:
  void learn_from(const AlignedMolecule& molecule);

  /// Moves close labels apart by the learnt bias.
  void undo(AlignedMolecule& molecule) const;

 private:
  struct Sum {
    double errors = 0;
    double count = 0;
    double mean = 0;  ///< Drawn towards 0 while the count is low.
  };

  [[nodiscard]] double at(double distance) const;

  std::array<Sum, params::bias_steps + 1> sums_{};  ///< One for each multiple of `bias_step`.
};

/// The same molecules, with the bias undone. Both arguments must outlive the result.
TiledMolecules without_bias(const TiledMolecules& stored, const ShortIntervalBias& bias);

}  // namespace rescaf::call
