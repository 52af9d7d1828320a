#pragma once

#include <vector>

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// A site at which a group of molecules enters the map from other sequence, or leaves it for other
/// sequence. The ends of a repeat are forks.
struct Fork {
  /// Whether a molecule enters or leaves here.
  [[nodiscard]] bool is_taken_by(const AlignmentSpan& span) const;

  std::size_t site;
  bool is_entry;
};

/// The forks of a map, ascending.
std::vector<Fork> forks_of(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                           const RunData& run);

}  // namespace rescaf::assemble
