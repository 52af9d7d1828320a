#include "call/evidence/duplicate_molecules.hpp"

#include <functional>
#include <string_view>

namespace rescaf::call {

bool DuplicateMolecules::is_new(const AlignedMolecule& molecule) {
  const std::string_view bytes(reinterpret_cast<const char*>(molecule.labels.data()),
                               molecule.labels.size() * sizeof(double));
  const std::size_t hash =
      std::hash<std::string_view>()(bytes) + std::hash<double>()(molecule.length);
  const bool is_first = hashes_.insert(hash).second;
  count_ += is_first ? 0 : 1;
  return is_first;
}

}  // namespace rescaf::call
