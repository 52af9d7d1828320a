#pragma once

#include <optional>

#include "call/variant.hpp"

namespace rescaf::call {

/// A stretch of the reference that lies within a junction the other way round.
struct InvertedSegment {
  BreakpointInterval start;
  BreakpointInterval end;
  bool is_added;  ///< Beside the original, and not in its place.
};

/// Finds one that is too short for the molecules to have been placed on it. The junction is
/// straight.
std::optional<InvertedSegment> inverted_segment_in(const ConsensusJunction& consensus,
                                                   const Genome& genome);

}  // namespace rescaf::call
