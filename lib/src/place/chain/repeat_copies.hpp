#pragma once

#include <optional>
#include <vector>

#include "place/seed/seeder.hpp"

// Chains at the copies of a repeat. Two copies are compared fairly only along the same way.
namespace rescaf {

/// Whether two chains put some label at the same place.
bool are_one_place(const SearchInputs& inputs, const Chain& first, const Chain& second);

/// `chain`, moved to where `other` lies; nothing if the reference there is no copy.
std::optional<Chain> moved_onto(const SearchInputs& inputs, const Chain& chain, const Chain& other);

/// `chain`, moved by whole units of a tandem repeat. Its own band hides these from the chainer.
std::vector<Chain> tandem_copies(const SearchInputs& inputs, const Chain& chain);

/// Looks for the copies of a place by seeding its own marks. The molecule's few seeds that have
/// led to one copy may all miss another, but these have none of its errors.
class CopyFinder {
 public:
  /// Candidates for the molecule, at the copies of what a chain has under a tile's labels.
  SeedResult find(const SearchInputs& inputs, const SeedIndex& index, const Chain& chain,
                  LabelRange labels);

 private:
  std::vector<double> resolved_sites_;
  Query place_;
  Seeder seeder_;
  std::vector<SeedCandidate> candidates_;
};

}  // namespace rescaf
