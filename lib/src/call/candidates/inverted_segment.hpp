#pragma once

#include <optional>

#include "call/variant.hpp"

namespace rescaf::call {

/// A segment of the reference that lies inverted within a junction.
struct InvertedSegment {
  BreakpointInterval start;
  BreakpointInterval end;
  bool is_added;  ///< It is an extra copy beside the original, and not an inversion in place.
  bool is_after = false;  ///< That copy follows the original.
};

/// Finds an inverted segment that is too short for molecules to be placed on it. The junction must
/// keep the strand.
std::optional<InvertedSegment> inverted_segment_in(const ConsensusJunction& consensus,
                                                   const Genome& genome);

}  // namespace rescaf::call
