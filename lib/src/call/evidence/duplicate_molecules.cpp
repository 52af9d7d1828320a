#include "call/evidence/duplicate_molecules.hpp"

#include <bit>
#include <functional>

namespace rescaf::call {

bool DuplicateMolecules::is_new(const AlignedMolecule& molecule) {
  std::size_t hash = std::hash<double>()(molecule.length);
  for (const double label : molecule.labels) {
    hash = std::rotl(hash, 1) + std::hash<double>()(label);
  }
  const bool is_first = hashes_.insert(hash).second;
  count_ += is_first ? 0 : 1;
  return is_first;
}

}  // namespace rescaf::call
