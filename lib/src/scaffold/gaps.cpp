#include "scaffold/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace rescaf {
namespace {

std::vector<std::vector<Footprint>> taken_on_each_map(std::span<const Piece> pieces,
                                                      std::size_t maps) {
  std::vector<std::vector<Footprint>> taken(maps);
  for (const Piece& piece : pieces) {
    for (const Footprint& footprint : piece.footprints) {
      taken[footprint.map].push_back(footprint);
    }
    for (const ContigPart& part : piece.parts) {
      if ((piece.fate == Fate::misassembled || piece.fate == Fate::in_doubt) && part.place) {
        taken[part.place->map].push_back(*part.place);
      }
    }
  }
  for (std::vector<Footprint>& own : taken) {
    std::ranges::sort(own, {}, &Footprint::start);
  }
  return taken;
}

}  // namespace

Gaps::Gaps(std::span<const Piece> pieces, const Guide& guide, double usual_length)
    : free_bases_(usual_length), usual_length_(usual_length) {
  // Two made-up wide gaps keep a few from saying much.
  double gaps = 2;
  double narrow_gaps = 0;
  for (std::uint32_t map = 0;
       const std::vector<Footprint>& taken : taken_on_each_map(pieces, guide.maps.size())) {
    double reached = -endless;
    const auto free_up_to = [&](double end) {
      if (end > reached) {
        stretches_.push_back({map, reached, end});
        free_bases_ +=
            std::max(std::min(end, guide.maps[map].length) - std::max(reached, 0.0), 0.0);
      }
    };
    for (const Footprint& footprint : taken) {
      gaps += reached > -endless ? 1 : 0;
      narrow_gaps += std::abs(footprint.start - reached) < tuned::abutting ? 1 : 0;
      free_up_to(footprint.start);
      reached = std::max(reached, footprint.end);
    }
    free_up_to(endless);
    ++map;
  }
  abutting_share_ = narrow_gaps / gaps;
}

double Gaps::weight(double distance, double slack) const {
  const double spread = tuned::least_abutting_spread + (slack / 2);
  const auto taper = [&](double beyond) {
    return std::exp(-0.5 * std::pow(std::max(beyond, 0.0) / spread, 2));
  };
  const double near = taper(distance - (tuned::abutting / 2)) /
                      ((tuned::abutting / 2) + (std::sqrt(2 * std::numbers::pi) * spread));
  return taper(-distance) * (1 - abutting_share_ + (abutting_share_ * usual_length_ * near));
}

double Gaps::density(const Footprint& place) const {
  const double middle = (place.start + place.end) / 2;
  const auto free =
      std::ranges::lower_bound(stretches_, std::pair(place.map, middle), {},
                               [](const FreeStretch& one) { return std::pair(one.map, one.end); });
  const double before = place.start - free->start;
  const double after = free->end - place.end;
  if (middle < free->start || std::min(before, after) < -tuned::most_overlap) {
    return 0;
  }
  return density() * weight(before, place.slack) * weight(after, place.slack);
}

}  // namespace rescaf
