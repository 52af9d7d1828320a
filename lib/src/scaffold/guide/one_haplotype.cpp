#include "scaffold/guide/one_haplotype.hpp"

#include "scaffold/guide/forks.hpp"
#include "scaffold/guide/merge_maps.hpp"
#include "scaffold/guide/parameters.hpp"
#include "scaffold/guide/weak_regions.hpp"

namespace rescaf {

std::vector<GuideMap> one_haplotype_of(std::span<const ReferenceMap> maps,
                                       std::span<const MapSupport> support,
                                       std::span<const MapPlace> refuted, const ForEach& for_each) {
  std::vector<GuideMap> guides;
  guides.reserve(maps.size());
  for (std::uint32_t number = 0; number < maps.size(); ++number) {
    guides.push_back(GuideMap::of(number, maps[number]));
  }
  flag_weak_regions(guides, support);
  for (int round = 0;; ++round) {
    const std::vector<SharedStretch> stretches = find_shared_stretches(guides, for_each);
    if (round == params::max_map_rounds ||
        !(cut_contradicted_maps(guides, stretches) || merge_maps(guides, stretches, refuted) ||
          cut_out_copies(guides, stretches))) {
      flag_forks(guides, stretches);
      return guides;
    }
  }
}

}  // namespace rescaf
