#pragma once

#include <span>

#include "scaffold/layout.hpp"

namespace rescaf {

/// A digested contig, which may itself be a scaffold.
struct DraftContig {
  std::span<const Position> sites;
  Position length = 0;
  std::span<const BaseRange> n_runs = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

/// The molecules' support for one label of a map, from the CMAP's columns. An unknown value is
/// negative.
struct MapSupport {
  std::uint32_t map = 0;
  Position at = 0;
  float coverage = -1;
  float spanning_percent = -1;  ///< Of the molecules there, those that agree far to both sides.
};

}  // namespace rescaf
