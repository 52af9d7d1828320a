#pragma once

#include <vector>

#include "call/evidence/genome_tile.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// Collects the junctions that only a few molecules show, which are errors of the run. An
/// instrument makes some errors often, such as foldbacks or insertions of one size. Those coincide
/// more often than the error model expects.
class BackgroundJunctions {
 public:
  void add(const Junction& junction);
  /// Adds those of a tile. The tiles must ascend.
  void add(const BackgroundJunctions& others, GenomeTile tile);
  /// Call it after the last junction has been added.
  void sort();

  /// The highest log odds that one molecule may give this variant, if the tiles have `bases`
  /// aligned bp. It is lower, the more similar errors the run has.
  [[nodiscard]] double max_molecule_log_odds(const Variant& variant, double bases) const;

 private:
  [[nodiscard]] std::size_t like(const Variant& variant) const;

  std::vector<double> offsets_;  ///< The sizes of the junctions that keep the strand.
  std::size_t foldbacks_ = 0;
  std::vector<GenomeTile> tiles_;  ///< Where they were collected. It is empty for everywhere.
};

}  // namespace rescaf::call
