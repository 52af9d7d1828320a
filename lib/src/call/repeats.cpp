#include "call/repeats.hpp"

#include <bit>
#include <functional>

namespace rescaf::call {

bool Repeats::is_new(const TiedMolecule& molecule) {
  std::size_t print = std::hash<double>()(molecule.length);
  for (const double label : molecule.labels) {
    print = std::rotl(print, 1) + std::hash<double>()(label);
  }
  const bool is_first = prints_.insert(print).second;
  count_ += is_first ? 0 : 1;
  return is_first;
}

}  // namespace rescaf::call
