#pragma once

#include <cstdint>
#include <span>

#include "assign/nearest.hpp"
#include "support/memory/buffer.hpp"

namespace rescaf {

/// The O(n) solvers for infinite penalties. Input is sorted; sites are distinct and not empty.
///
/// The height at a point is the count of the larger set minus the count of the smaller one so far.
/// One point of each height 1, 2, ... is set aside as surplus, and the rest pair up in order.
class LinearSweep {
 public:
  /// Colannino et al.: surplus fragments join their nearest site. Needs |fragments| >= |sites|.
  void many_to_one(Positions fragments, Positions sites, std::span<SiteIndex> choice);

  /// Karp and Li: the surplus of the larger side stays unpaired.
  void one_to_one(Positions fragments, Positions sites, std::span<SiteIndex> choice);

 private:
  template <class RemovalCost>
  void find_surplus(Positions larger, Positions smaller, RemovalCost removal_cost);
  void pair_remaining_fragments(std::span<SiteIndex> choice) const;

  Buffer<Position> integrals_;
  Buffer<std::uint32_t> best_of_height_;
  Buffer<std::uint8_t> is_surplus_;
};

}  // namespace rescaf
