#include "scaffold/layout/input_places.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace rescaf {
namespace {

struct NearestPart {
  ContigPart* part = nullptr;
  double distance = std::numeric_limits<double>::infinity();
};

/// The distance is negative within the part.
NearestPart nearest_part(Layout& layout, std::uint32_t map, double at) {
  NearestPart nearest;
  for (ContigPiece& piece : layout.pieces) {
    for (ContigPart& part : piece.parts) {
      if (part.place && part.place->map == map) {
        const NearestPart own{&part, std::max(part.place->start - at, at - part.place->end)};
        nearest = std::ranges::min(nearest, own, {}, &NearestPart::distance);
      }
    }
  }
  return nearest;
}

void add_on_input(const ContigPart& part, const MapInterval& place, const GuideMap& map,
                  std::vector<ContigPart>& moved) {
  std::vector<GuideMap::InputSegment> segments(&map.segment_at(place.start),
                                               &map.segment_at(place.end) + 1);
  if (place.is_reversed) {
    std::ranges::reverse(segments);
  }
  Position reached = part.bases.start;
  for (const GuideMap::InputSegment& segment : segments) {
    const double start = std::clamp(place.start, segment.start, segment.end);
    const double end = std::clamp(place.end, segment.start, segment.end);
    const double share =
        (place.is_reversed ? place.end - start : end - place.start) / place.length();
    const bool is_last = &segment == &segments.back();
    const Position stop =
        is_last
            ? part.bases.end
            : std::min<Position>(
                  part.bases.start + std::llround(share * static_cast<double>(part.bases.length())),
                  part.bases.end - 1);
    if (stop > reached) {
      ContigPart& own = moved.emplace_back(is_last ? part : ContigPart{});
      own.bases = {std::exchange(reached, stop), stop};
      MapInterval& on_input = own.place.emplace(place);
      on_input.map = segment.map;
      on_input.is_reversed = place.is_reversed != (segment.to < segment.from);
      std::tie(on_input.start, on_input.end) =
          std::minmax({segment.on_input(start), segment.on_input(end)});
    }
  }
}

}  // namespace

void list_map_cuts(Layout& layout, const GuideMaps& guide) {
  for (std::uint32_t map = 0; map < guide.maps.size(); ++map) {
    for (const SuspectRegion& suspect_region : guide.maps[map].suspect_regions) {
      if (!suspect_region.cut) {
        continue;
      }
      const NearestPart nearest =
          nearest_part(layout, map, (suspect_region.start + suspect_region.end) / 2);
      MapCut cut = *suspect_region.cut;
      const bool is_confirmed = -nearest.distance > suspect_region.end - suspect_region.start;
      cut.blame = suspect_region.cause == SuspectRegion::Cause::cut || is_confirmed ? cut.blame
                                                                                    : Blame::doubt;
      // Both parts of a map know of its cut.
      const auto known = std::ranges::find(layout.map_cuts, cut.place, &MapCut::place);
      const auto number = static_cast<std::size_t>(known - layout.map_cuts.begin());
      if (known == layout.map_cuts.end()) {
        layout.map_cuts.push_back(cut);
      }
      if (nearest.part != nullptr && std::ranges::count(nearest.part->map_cuts, number) == 0) {
        nearest.part->map_cuts.push_back(number);
      }
    }
  }
}

void move_onto_input(Layout& layout, const GuideMaps& guide) {
  for (ContigPiece& piece : layout.pieces) {
    for (const ContigPart& part : std::exchange(piece.parts, {})) {
      if (part.place) {
        add_on_input(part, *part.place, guide.maps[part.place->map], piece.parts);
      } else {
        piece.parts.push_back(part);
      }
    }
  }
}

}  // namespace rescaf
