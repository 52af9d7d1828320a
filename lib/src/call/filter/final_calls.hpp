#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "call/joint/joint_variant.hpp"
#include "call/regions/locus.hpp"

namespace rescaf::call {

/// What is known of the reference within a breakpoint's interval, beside its sites.
struct ReferenceRegions {
  /// Whether it has a run of N there. It returns nothing if the sequence is not known.
  std::function<std::optional<bool>(const Locus&)> has_gap;
  std::function<bool(const Locus&)> is_excluded;
};

/// A variant on its contigs, with all the filters that it fails.
struct FinalCall {
  const JointVariant* joint = nullptr;
  const Variant* variant = nullptr;  ///< That of `joint`.
  SvType type{};                     ///< What spans a circle's origin is a breakend here.
  Locus start;
  Locus end;
  std::pair<Position, Position> anchors;  ///< The sites between which its junction lies.
  Position size = 0;
  double quality = 0;
  std::vector<Filter> filters;  ///< It passes if there is none.
};

/// The last stage of `call`. The result is in the order of the contigs, and points into `variants`.
std::vector<FinalCall> final_calls(std::span<const JointVariant> variants, const Genome& genome,
                                   const ReferenceRegions& regions);

}  // namespace rescaf::call
