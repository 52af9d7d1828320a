#pragma once

#include <span>
#include <vector>

#include "rescaf/place.hpp"

// Chooses the molecules that an assembly uses. Both functions keep the molecules' order.
namespace rescaf::assemble {

struct Usable {
  std::vector<Molecule> molecules;
  std::size_t with_few_labels = 0;
  /// Left out, because a chimera that is given twice would confirm itself.
  std::size_t repeated = 0;
};

Usable usable_of(std::span<const Molecule> molecules);

/// Molecules that hold this fraction of the bases: the longest ones, and a sample of the rest.
std::vector<Molecule> thinned(std::span<const Molecule> molecules, double share);

}  // namespace rescaf::assemble
