#pragma once

#include "place/learn/learn.hpp"

namespace rescaf {

/// A callback that sees a molecule's chains before its labels are paired with the raw sites.
using OnParts = std::function<void(std::span<const PlacedChain>, const Query&)>;

/// Indexes a reference, learns the errors and places molecules. The public `Placer` wraps it,
/// without the options that only the jobs and tests need.
class PlacementEngine {
 public:
  PlacementEngine(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
                  KnownErrors known, const ForEach& for_each);

  [[nodiscard]] const ErrorModel& model() const { return rates_.usual.model; }
  [[nodiscard]] const IndexedReference& reference() const { return reference_; }
  [[nodiscard]] const RunRates& rates() const { return rates_; }

  [[nodiscard]] std::vector<Placement> place(const Molecule& molecule,
                                             Seeding seeding = Seeding::adaptive,
                                             std::size_t secondary = 0,
                                             const OnParts& on_parts = {}) const;

 private:
  KnownErrors known_;
  IndexedReference reference_;
  RunRates rates_;
};

KnownErrors all_known(const ErrorModel& model);

/// A ForEach without threads.
void one_by_one(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace rescaf
