#pragma once

#include <span>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// The coverage of a contig of unknown length, in bins that widen as it grows.
class DepthTrack {
 public:
  void add(Position start, Position end, double depth = 1);

  /// Spreads it over other bins, on which the contig lies from `offset` on and ends at `length`.
  void project(double offset, double length, double width, std::span<double> bins) const;

 private:
  double width_ = 1000;
  std::vector<double> bases_;
};

}  // namespace rescaf
