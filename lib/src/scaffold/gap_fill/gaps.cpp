#include "scaffold/gap_fill/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scaffold/gap_fill/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

std::vector<std::vector<MapInterval>> taken_on_each_map(std::span<const ContigPiece> pieces,
                                                        std::size_t maps) {
  std::vector<std::vector<MapInterval>> taken(maps);
  for (const ContigPiece& piece : pieces) {
    for (const MapInterval& map_interval : piece.map_intervals) {
      taken[map_interval.map].push_back(map_interval);
    }
    for (const ContigPart& part : piece.parts) {
      if ((piece.status == ContigStatus::misassembled || piece.status == ContigStatus::in_doubt) &&
          part.place) {
        taken[part.place->map].push_back(*part.place);
      }
    }
  }
  for (std::vector<MapInterval>& own : taken) {
    std::ranges::sort(own, {}, &MapInterval::start);
  }
  return taken;
}

}  // namespace

Gaps::Gaps(std::span<const ContigPiece> pieces, const GuideMaps& guide, double usual_length)
    : free_bases_(usual_length), usual_length_(usual_length) {
  // Two wide gaps as pseudocounts keep a few narrow ones from deciding.
  double gaps = 2;
  double narrow_gaps = 0;
  for (std::uint32_t map = 0;
       const std::vector<MapInterval>& taken : taken_on_each_map(pieces, guide.maps.size())) {
    double reached = -unbounded;
    const auto free_up_to = [&](double end) {
      if (end > reached) {
        stretches_.push_back({map, reached, end});
        free_bases_ +=
            std::max(std::min(end, guide.maps[map].length) - std::max(reached, 0.0), 0.0);
      }
    };
    for (const MapInterval& map_interval : taken) {
      gaps += reached > -unbounded ? 1 : 0;
      narrow_gaps += std::abs(map_interval.start - reached) < params::abutting_distance ? 1 : 0;
      free_up_to(map_interval.start);
      reached = std::max(reached, map_interval.end);
    }
    free_up_to(unbounded);
    ++map;
  }
  abutting_share_ = narrow_gaps / gaps;
}

double Gaps::weight(double distance, double slack) const {
  const double spread = params::min_abutting_spread + (slack / 2);
  const auto taper = [&](double beyond) {
    return std::exp(-0.5 * std::pow(std::max(beyond, 0.0) / spread, 2));
  };
  const double near =
      taper(distance - (params::abutting_distance / 2)) /
      ((params::abutting_distance / 2) + (std::sqrt(2 * std::numbers::pi) * spread));
  return taper(-distance) * (1 - abutting_share_ + (abutting_share_ * usual_length_ * near));
}

double Gaps::density(const MapInterval& place) const {
  const double middle = (place.start + place.end) / 2;
  const auto free =
      std::ranges::lower_bound(stretches_, std::pair(place.map, middle), {},
                               [](const FreeStretch& one) { return std::pair(one.map, one.end); });
  const double before = place.start - free->start;
  const double after = free->end - place.end;
  if (middle < free->start || std::min(before, after) < -params::max_overlap) {
    return 0;
  }
  return density() * weight(before, place.slack) * weight(after, place.slack);
}

}  // namespace rescaf
