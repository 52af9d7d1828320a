#include "scaffold/conflicts/short_end_search.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/conflicts/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

bool ShortEndSearch::fits_at_map_end(const EndSites& end_sites) const {
  if (end_sites.resolved_sites.size() < params::min_block_sites) {
    return false;
  }
  const double near = static_cast<double>(params::min_contradicting_points) * guide_->spacing;
  std::vector<FreeStretch> ends;
  for (std::uint32_t map = 0; map < guide_->maps.size(); ++map) {
    ends.push_back({map, -unbounded, near + end_sites.length});
    ends.push_back({map, guide_->maps[map].length - near - end_sites.length, unbounded});
  }
  const double room = 2 * near * static_cast<double>(ends.size());
  const double least_fit = std::log(room) + params::min_map_end_fit;
  return std::ranges::any_of(
      search_->find(end_sites.resolved_sites, end_sites.length, ends, least_fit).best,
      [&](const MapInterval& place) {
        const double length = guide_->maps[place.map].length;
        return (place.is_reversed ? length - place.end : place.start) < near;
      });
}

ShortEnd ShortEndSearch::kind_of_end(const EndSites& end_sites, const Divergence& divergence) {
  if (end_sites.resolved_sites.size() > params::max_allelic_sites) {
    return ShortEnd::none;
  }
  if (end_sites.resolved_sites.size() < params::min_block_sites) {
    return ShortEnd::unknown;
  }
  const FreeSpace& space = whole_maps();
  const double least_fit = std::log(2 * bases_) + params::min_foreign_fit;
  const Places places = search_->find(end_sites.resolved_sites, end_sites.length, space, least_fit);
  if (places.best.empty()) {
    return ShortEnd::unknown;
  }
  const auto is_shifted = [&](const MapInterval& place) {
    return place.map == divergence.map && place.is_reversed != divergence.goes_right &&
           std::abs(place.start - divergence.at) < params::largest_indel;
  };
  return std::ranges::any_of(places.best, is_shifted) ? ShortEnd::shifted : ShortEnd::foreign;
}

const FreeSpace& ShortEndSearch::whole_maps() {
  if (!whole_maps_) {
    std::vector<FreeStretch> all;
    for (std::uint32_t map = 0; map < guide_->maps.size(); ++map) {
      all.push_back({map, -unbounded, unbounded});
      bases_ += guide_->maps[map].length;
    }
    whole_maps_.emplace(*search_, all, contigs_);
  }
  return *whole_maps_;
}

}  // namespace rescaf
