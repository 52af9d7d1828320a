#pragma once

#include <span>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// A breakpoint of a call, seen as a place where the copy number may change.
struct JunctionEnd {
  BreakpointInterval place;
  /// 1 if the junction is attached to the sequence after the breakpoint, so that the copy number
  /// rises there. -1 if it is attached to the sequence before.
  int step;
  const Variant* variant;
};

/// The two ends of a variant that is no insertion. An inversion has four, which cancel.
std::vector<JunctionEnd> ends_of(const Variant& variant);

/// The ends of all breakends, and of all longer variants, that the molecules show surely.
class JunctionEnds {
 public:
  /// The variants must outlive this. Those of up to `min_size` bp are left out.
  JunctionEnds(std::span<const Variant> variants, double min_size);

  /// The ends from `low` to `high`, ascending.
  [[nodiscard]] std::span<const JunctionEnd> between(double low, double high) const;

  /// Whether another junction takes up the sequence that this end leaves, as when a segment is
  /// moved or a copy is put in.
  [[nodiscard]] bool has_reciprocal(const JunctionEnd& end) const;

  /// How far the copy number should stay the same beyond a breakpoint: up to the next one, and at
  /// most `min_depth_checked`.
  [[nodiscard]] double flank_length(DirectedPosition from) const;

 private:
  std::vector<JunctionEnd> ends_;
};

}  // namespace rescaf::call
