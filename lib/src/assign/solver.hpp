#pragma once

#include <cstdint>
#include <span>

#include "assign/sweeps/circular_sweep.hpp"
#include "assign/sweeps/linear_sweep.hpp"
#include "assign/sweeps/penalised_sweep.hpp"
#include "rescaf/assign.hpp"

namespace rescaf {

/// Throws UsageError for a penalty out of range.
void check_penalties(const Objective& objective);

/// Solves one problem after another, reusing its memory. Sites are sorted and distinct.
class Solver {
 public:
  explicit Solver(const Objective& objective);

  /// Reduces and sorts `fragments` in place, and fills `choice` in their original order.
  /// Returns the choices in sorted order, valid until the next call.
  std::span<const SiteIndex> solve(std::span<Position> fragments, const SiteAxis& axis,
                                   std::span<SiteIndex> choice);

  [[nodiscard]] const Objective& objective() const { return objective_; }

 private:
  void solve_sorted(Positions fragments, const SiteAxis& axis, std::span<SiteIndex> choice);

  Objective objective_;
  LinearSweep linear_;
  PenalisedSweep penalised_;
  CircularSweep circular_;
  Buffer<std::uint32_t> origin_;
  Buffer<SiteIndex> sorted_choice_;
};

}  // namespace rescaf
