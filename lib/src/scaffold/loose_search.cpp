#include "scaffold/loose_search.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf {

bool LooseSearch::fits_at_map_end(const Lead& lead) const {
  if (lead.marks.size() < tuned::least_block_marks) {
    return false;
  }
  const double near = static_cast<double>(tuned::telling_marks) * guide_->spacing;
  std::vector<FreeStretch> ends;
  for (std::uint32_t map = 0; map < guide_->maps.size(); ++map) {
    ends.push_back({map, -endless, near + lead.length});
    ends.push_back({map, guide_->maps[map].length - near - lead.length, endless});
  }
  const double room = 2 * near * static_cast<double>(ends.size());
  const double least_fit = std::log(room) + tuned::least_map_end_fit;
  return std::ranges::any_of(search_->find(lead.marks, lead.length, ends, least_fit).best,
                             [&](const Footprint& place) {
                               const double length = guide_->maps[place.map].length;
                               return (place.is_reversed ? length - place.end : place.start) < near;
                             });
}

ShortEnd LooseSearch::kind_of_end(const Lead& lead, const Departure& departure) {
  if (lead.marks.size() > tuned::most_allelic_marks) {
    return ShortEnd::none;
  }
  if (lead.marks.size() < tuned::least_block_marks) {
    return ShortEnd::unknown;
  }
  const FreeSpace& space = whole_maps();
  const double least_fit = std::log(2 * bases_) + tuned::least_foreign_fit;
  const Places places = search_->find(lead.marks, lead.length, space, least_fit);
  if (places.best.empty()) {
    return ShortEnd::unknown;
  }
  const auto is_shifted = [&](const Footprint& place) {
    return place.map == departure.map && place.is_reversed != departure.goes_right &&
           std::abs(place.start - departure.at) < tuned::largest_indel;
  };
  return std::ranges::any_of(places.best, is_shifted) ? ShortEnd::shifted : ShortEnd::foreign;
}

const FreeSpace& LooseSearch::whole_maps() {
  if (!whole_maps_) {
    std::vector<FreeStretch> all;
    for (std::uint32_t map = 0; map < guide_->maps.size(); ++map) {
      all.push_back({map, -endless, endless});
      bases_ += guide_->maps[map].length;
    }
    whole_maps_.emplace(*search_, all, contigs_);
  }
  return *whole_maps_;
}

}  // namespace rescaf
