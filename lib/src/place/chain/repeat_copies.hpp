#pragma once

#include <optional>
#include <vector>

#include "place/seed/seeder.hpp"

// Finds the chains of a molecule at the other copies of a repeat. Two copies can be compared fairly
// only if the same labels are paired on both.
namespace rescaf {

/// Whether two chains put some label at the same place.
bool are_one_place(const SearchInputs& inputs, const Chain& first, const Chain& second);

/// `chain`, moved to where `other` lies. Returns nothing if the reference there is no copy.
std::optional<Chain> moved_onto(const SearchInputs& inputs, const Chain& chain, const Chain& other);

/// `chain`, moved by whole units of a tandem repeat. The chainer cannot find these, because they
/// lie in the same band as `chain`.
std::vector<Chain> tandem_copies(const SearchInputs& inputs, const Chain& chain, double max_shift);

/// Finds the copies of a place by seeding with the reference's own sites there. The few seeds of
/// the molecule that led to one copy may all miss another, but the sites have no measuring errors.
class CopyFinder {
 public:
  /// Returns candidates for the molecule at each copy of the region that `labels` cover in `chain`.
  SeedResult find(const SearchInputs& inputs, const SeedIndex& index, const Chain& chain,
                  LabelRange labels);

 private:
  std::vector<double> resolved_sites_;
  Query place_;
  Seeder seeder_;
  std::vector<SeedCandidate> candidates_;
};

}  // namespace rescaf
