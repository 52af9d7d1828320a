#pragma once

#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// The leaps that few molecules show. An instrument's faults favour some of them, which so meet by
/// chance more often than the model knows.
class BackgroundJunctions {
 public:
  void add(const Junction& junction);
  void add(const BackgroundJunctions& others);
  /// After the last is added.
  void sort();

  /// The log odds that one molecule may give a variant, in a run of so many bases.
  [[nodiscard]] double max_molecule_log_odds(const Variant& variant, double bases) const;

 private:
  [[nodiscard]] std::size_t like(const Variant& variant) const;

  std::vector<double> offsets_;  ///< Of the straight ones.
  std::size_t foldbacks_ = 0;
};

}  // namespace rescaf::call
