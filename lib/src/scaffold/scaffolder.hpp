#pragma once

#include "rescaf/place.hpp"
#include "scaffold/layout.hpp"
#include "support/for_each.hpp"

namespace rescaf {

struct ScaffoldRules {
  int min_mapq = 0;
  bool cuts = false;  ///< Cuts contigs where they contradict the maps.
};

struct Scaffolding {
  Layout layout;
  ErrorModel errors;  ///< Of the contigs, taken as molecules on the maps.
};

/// Orders and orients digested contigs along maps. Both are linear, and have their lengths.
Scaffolding lay_out(std::span<const ReferenceMap> contigs, std::span<const ReferenceMap> maps,
                    const ScaffoldRules& rules, const ForEach& for_each);

}  // namespace rescaf
