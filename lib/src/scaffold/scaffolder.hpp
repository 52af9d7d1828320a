#pragma once

#include <functional>
#include <string_view>

#include "rescaf/place.hpp"
#include "scaffold/draft.hpp"
#include "support/for_each.hpp"

namespace rescaf {

struct ScaffoldRules {
  int min_mapq = 0;
  bool cuts = false;  ///< Cuts contigs where they are to blame for a conflict.
};

struct Scaffolding {
  Layout layout;
  /// The errors of the contigs, as if they were molecules aligned to the maps.
  ErrorModel errors;
  Position guide_bases = 0;  ///< The length of the maps, with each place counted once.
};

/// Runs all stages of `scaffold`: it orders and orients digested contigs along the maps. The maps
/// are linear and must have their lengths.
Scaffolding scaffold_contigs(std::span<const DraftContig> contigs,
                             std::span<const ReferenceMap> maps,
                             std::span<const MapSupport> support, const ScaffoldRules& rules,
                             const StageLoop& loop_of);

}  // namespace rescaf
