#pragma once

#include <vector>

#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {

/// A site at which molecules enter the map from one other path, or leave it for one.
struct Fork {
  /// Whether a molecule enters or leaves here.
  [[nodiscard]] bool is_taken_by(const AlignmentSpan& span) const;

  std::size_t site;
  bool is_entry;
};

/// Ascending.
std::vector<Fork> forks_of(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                           const RunData& run);

}  // namespace rescaf::assemble
