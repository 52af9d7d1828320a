#pragma once

#include <vector>

#include "assemble/spans.hpp"

namespace rescaf::assemble {

/// A site at which molecules enter the map from one other path, or leave it for one.
struct Fork {
  /// Whether a molecule enters or leaves here.
  [[nodiscard]] bool is_taken_by(const Span& span) const;

  std::size_t site;
  bool is_entry;
};

/// Ascending.
std::vector<Fork> forks_of(const Pile& pile, std::span<const Span> spans, const Run& run);

}  // namespace rescaf::assemble
