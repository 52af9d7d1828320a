#include "maps/placed_molecule.hpp"

#include <algorithm>
#include <ranges>

namespace rescaf {

bool is_analysed_mirrored(const PlacedMolecule& molecule) {
  const auto from_far_end = [&](Position label) { return molecule.length - label; };
  return std::ranges::lexicographical_compare(std::views::reverse(molecule.labels), molecule.labels,
                                              {}, from_far_end);
}

void mirror(PlacedMolecule& molecule) {
  std::ranges::reverse(molecule.labels);
  for (Position& label : molecule.labels) {
    label = molecule.length - label;
  }
  const auto last = static_cast<std::uint32_t>(molecule.labels.size() - 1);
  for (PlacedMolecule::Part& part : molecule.parts) {
    part.is_reversed = !part.is_reversed;
    std::ranges::reverse(part.pairs);
    for (PlacedMolecule::Pair& pair : part.pairs) {
      pair.label = last - pair.label;
    }
  }
}

}  // namespace rescaf
