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
  ErrorModel errors;         ///< Of the contigs, taken as molecules on the maps.
  Position guide_bases = 0;  ///< Of the maps, with each place counted once.
};

/// Orders and orients digested contigs along maps, which are linear and have their lengths.
Scaffolding scaffold_contigs(std::span<const DraftContig> contigs,
                             std::span<const ReferenceMap> maps,
                             std::span<const MapSupport> support, const ScaffoldRules& rules,
                             const StageLoop& loop_of);

}  // namespace rescaf
