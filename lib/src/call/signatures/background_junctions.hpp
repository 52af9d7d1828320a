#pragma once

#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Collects the junctions that only a few molecules show, which are errors of the run. An
/// instrument makes some errors often, such as foldbacks or insertions of one size. Those coincide
/// more often than the error model expects.
class BackgroundJunctions {
 public:
  void add(const Junction& junction);
  void add(const BackgroundJunctions& others);
  /// Call it after the last junction has been added.
  void sort();

  /// The highest log odds that one molecule may give this variant, in a run of `bases` aligned bp.
  /// It is lower, the more similar errors the run has.
  [[nodiscard]] double max_molecule_log_odds(const Variant& variant, double bases) const;

 private:
  [[nodiscard]] std::size_t like(const Variant& variant) const;

  std::vector<double> offsets_;  ///< The sizes of the junctions that keep the strand.
  std::size_t foldbacks_ = 0;
};

}  // namespace rescaf::call
