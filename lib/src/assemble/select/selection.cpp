#include "assemble/select/selection.hpp"

#include <algorithm>
#include <set>

#include "assemble/select/parameters.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::assemble {

Usable usable_of(std::span<const Molecule> molecules) {
  const auto by_labels = [](const Molecule& one, const Molecule& other) {
    return std::ranges::lexicographical_compare(one.labels, other.labels);
  };
  std::set<Molecule, decltype(by_labels)> seen;
  Usable usable;
  for (const Molecule& molecule : molecules) {
    if (molecule.labels.size() < params::min_molecule_labels) {
      ++usable.with_few_labels;
    } else if (!seen.insert(molecule).second) {
      ++usable.repeated;
    } else {
      usable.molecules.push_back(
          {molecule.labels, std::max(molecule.length, molecule.labels.back())});
    }
  }
  return usable;
}

std::vector<Molecule> thinned(std::span<const Molecule> molecules, double share) {
  const auto longest_first =
      largest_first(molecules.size(), [&](std::size_t i) { return molecules[i].length; });
  double bases = 0;
  for (const Molecule& molecule : molecules) {
    bases += molecule.length;
  }
  const double longest = params::longest_fraction * share;
  const double share_of_rest = (share - longest) / (1 - longest);
  double taken = 0;
  double owed = 0;
  std::vector<std::size_t> kept;
  for (const std::size_t i : longest_first) {
    owed += taken < longest * bases ? 1 : share_of_rest;
    if (owed >= 1) {
      --owed;
      taken += molecules[i].length;
      kept.push_back(i);
    }
  }
  std::ranges::sort(kept);
  std::vector<Molecule> own(kept.size());
  std::ranges::transform(kept, own.begin(), [&](std::size_t i) { return molecules[i]; });
  return own;
}

}  // namespace rescaf::assemble
