#include "call/evidence/duplicate_molecules.hpp"

#include <functional>

#include "maps/label_hash.hpp"

namespace rescaf::call {

bool DuplicateMolecules::is_new(const AlignedMolecule& molecule) {
  const std::size_t hash = hash_of_labels(molecule.labels) + std::hash<double>()(molecule.length);
  const bool is_first = hashes_.insert(hash).second;
  count_ += is_first ? 0 : 1;
  return is_first;
}

}  // namespace rescaf::call
