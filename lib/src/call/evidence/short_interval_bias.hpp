#pragma once

#include <array>

#include "call/evidence/aligned_molecules.hpp"
#include "call/evidence/parameters.hpp"

namespace rescaf::call {

/// How much nearer two near labels seem than their sites are. On some instruments it is a quarter
/// of 2 kb, in every molecule alike, so that no depth would average it out.
class ShortIntervalBias {
 public:
  void learn_from(const AlignedMolecule& molecule);

  /// Moves the labels apart again.
  void undo(AlignedMolecule& molecule) const;

 private:
  struct Sum {
    double errors = 0;
    double count = 0;
  };

  [[nodiscard]] double at(double distance) const;

  std::array<Sum, params::bias_steps + 1> sums_{};  ///< At each multiple of the step.
};

}  // namespace rescaf::call
