#pragma once

#include <cstdint>
#include <span>

#include "maps/likelihood/parameters.hpp"
#include "maps/likelihood/site_groups.hpp"
#include "maps/local_fit/local_fit.hpp"
#include "maps/query.hpp"

namespace rescaf {

/// The input of `PairingSum`: labels of a molecule, and the region of a map on which they may lie.
struct AlignmentTask {
  const QueryStrand* strand = nullptr;
  LabelRange range;               ///< The labels to explain. Others belong to other parts.
  std::span<const double> sites;  ///< The raw sites that those labels can reach, ascending.
  double first_base = 0;          ///< The map's ends. Labels that hang over them count neither way.
  double end_base = 0;
  /// Roughly where some labels lie. It needs one pair, and ascends.
  std::span<const AlignedPair> guide;
  double stretch = 1;  ///< A first guess at the molecule's stretch.
};

/// The first or the last pair of an alignment.
struct OuterPair {
  std::uint32_t label;
  SiteGroup group;
  bool is_right;
};

/// The likelihood ratio of the molecule's end beyond this pair, against a random molecule. Its
/// labels are clipped, or are false, or hang over the end of the map.
double end_chance(const AlignmentTask& task, const ErrorRates& rates, const OuterPair& pair);

/// How much of the molecule can lie beyond a pair before the map ends.
inline double room_on_map(const AlignmentTask& task, const OuterPair& pair) {
  return task.stretch *
         (pair.is_right ? task.end_base - pair.group.at : pair.group.at - task.first_base);
}

/// Whether too many labels lie beyond a pair to be false. Then `end_chance` is that of clipping.
inline bool must_be_clipped(const AlignmentTask& task, const OuterPair& pair) {
  constexpr std::uint32_t too_many = params::labels_beyond_guide + 1;
  const std::vector<double>& at = task.strand->at;
  const std::uint32_t label = pair.label;
  return (pair.is_right ? task.range.end - 1 - label : label - task.range.first) >= too_many &&
         2 * std::abs(at[pair.is_right ? label + too_many : label - too_many] - at[label]) <
             room_on_map(task, pair);
}

}  // namespace rescaf
