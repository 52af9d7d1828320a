#pragma once

#include <cstdint>
#include <span>

#include "maps/likelihood/site_groups.hpp"
#include "maps/local_fit/local_fit.hpp"
#include "maps/query.hpp"

namespace rescaf {

/// Labels of a molecule, and the stretch of a map on which they may lie.
struct AlignmentTask {
  const QueryStrand* strand = nullptr;
  LabelRange range;               ///< The labels to explain. Others belong to other parts.
  std::span<const double> sites;  ///< Ascending; all that those labels can reach.
  double first_base = 0;          ///< What hangs over the map's ends says nothing.
  double end_base = 0;
  std::span<const AlignedPair> guide;  ///< Roughly where some labels lie. At least one, ascending.
  double stretch = 1;                  ///< Roughly.
};

/// The first pair of a pairing, or the last.
struct OuterPair {
  std::uint32_t label;
  SiteGroup group;
  bool is_right;
};

/// Of the labels beyond it, against a random molecule's: they are clipped, or false, or hang over.
double end_chance(const AlignmentTask& task, const ErrorRates& rates, const OuterPair& pair);

}  // namespace rescaf
