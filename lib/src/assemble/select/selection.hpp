#pragma once

#include <span>
#include <vector>

#include "rescaf/place.hpp"

// Which molecules an assembly works with. Both keep their order.
namespace rescaf::assemble {

struct Usable {
  std::vector<Molecule> molecules;
  std::size_t with_few_labels = 0;
  std::size_t repeated = 0;  ///< A chimera that is given twice would bear itself out.
};

Usable usable_of(std::span<const Molecule> molecules);

/// Molecules with this share of the bases, the longest above all.
std::vector<Molecule> thinned(std::span<const Molecule> molecules, double share);

}  // namespace rescaf::assemble
