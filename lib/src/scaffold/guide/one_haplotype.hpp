#pragma once

#include <span>
#include <vector>

#include "scaffold/draft.hpp"
#include "scaffold/guide/guide_map.hpp"
#include "support/for_each.hpp"

namespace rescaf {

/// Makes guide maps on which each place of the genome lies once, from maps that may hold both
/// haplotypes, overlap, or be chimeric. Repeats stay as they are, and no maps are merged at a
/// `refuted` point.
std::vector<GuideMap> one_haplotype_of(std::span<const ReferenceMap> maps,
                                       std::span<const MapSupport> support,
                                       std::span<const MapPlace> refuted, const ForEach& for_each);

}  // namespace rescaf
