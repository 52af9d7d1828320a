#include "call/ploidy/ploidy_map.hpp"

#include <algorithm>
#include <limits>

namespace rescaf::call {

void PloidyMap::add_region(const PloidyRegion& region) {
  std::vector<PloidyRegion>& own = regions_[region.contig];
  own.insert(std::ranges::upper_bound(own, region.start, {}, &PloidyRegion::start), region);
}

const PloidyRegion* PloidyMap::region_at(std::size_t contig, double position) const {
  const std::vector<PloidyRegion>& own = regions_[contig];
  const auto next = std::ranges::upper_bound(own, position, {}, &PloidyRegion::end);
  return next != own.end() && next->start <= position ? &*next : nullptr;
}

int PloidyMap::at(std::size_t contig, double position) const {
  const PloidyRegion* const region = region_at(contig, position);
  return region != nullptr ? region->copies : by_contig_[contig];
}

int PloidyMap::at(double at, const Genome& genome) const {
  const std::size_t contig = genome.contig_at(at);
  return this->at(contig, at - genome.contigs()[contig].origin);
}

std::vector<PloidyRegion> PloidyMap::regions_of(std::size_t contig) const {
  std::vector<PloidyRegion> all;
  const auto extend_to = [&](double end, int copies) {
    const double start = all.empty() ? 0 : all.back().end;
    if (!all.empty() && all.back().copies == copies) {
      all.back().end = end;
    } else if (end > start) {
      all.push_back({contig, start, end, copies});
    }
  };
  for (const PloidyRegion& region : regions_[contig]) {
    extend_to(region.start, by_contig_[contig]);
    extend_to(region.end, region.copies);
  }
  extend_to(std::numeric_limits<double>::infinity(), by_contig_[contig]);
  return all;
}

}  // namespace rescaf::call
