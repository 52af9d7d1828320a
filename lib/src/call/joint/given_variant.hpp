#pragma once

#include <variant>

#include "call/joint/joint_variant.hpp"

namespace rescaf::call {

/// A variant as a VCF describes it: by its breakpoints, and not by the sites around them.
struct GivenVariant {
  SvType type = SvType::breakend;
  BreakpointInterval start;
  BreakpointInterval end;
  double size = 0;  ///< The bp that are inserted, deleted, duplicated or inverted.
  /// For a breakend, the directions in which the sample reaches `start` and leaves `end`.
  int start_direction = 1;
  int end_direction = 1;
};

/// Builds the allele's map, so that molecules can be scored against it. Otherwise it says why they
/// cannot.
std::variant<Variant, NoGenotype> to_variant(const GivenVariant& given, const Genome& genome);

}  // namespace rescaf::call
