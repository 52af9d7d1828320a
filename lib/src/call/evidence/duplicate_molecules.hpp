#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

/// Recognises molecules that were given before, by a 64-bit hash of their labels and length.
class DuplicateMolecules {
 public:
  bool is_new(const AlignedMolecule& molecule);
  [[nodiscard]] std::uint64_t count() const { return count_; }

 private:
  std::unordered_set<std::size_t> hashes_;
  std::uint64_t count_ = 0;
};

}  // namespace rescaf::call
