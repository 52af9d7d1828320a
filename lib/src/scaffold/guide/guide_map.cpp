#include "scaffold/guide/guide_map.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace rescaf {

double GuideMap::InputSegment::on_input(double at) const {
  return end > start ? std::lerp(from, to, (at - start) / (end - start)) : from;
}

GuideMap GuideMap::of(std::uint32_t number, const ReferenceMap& map) {
  const auto length = static_cast<double>(map.length);
  return {{map.sites.begin(), map.sites.end()}, length, {{number, 0, length, 0, length}}, {}};
}

GuideMap GuideMap::part(double from, double to, double scale) const {
  const double low = std::min(from, to);
  const double high = std::max(from, to);
  const auto moved = [&](double at) { return scale * std::abs(std::clamp(at, low, high) - from); };
  GuideMap own;
  own.length = moved(to);
  for (auto site = std::ranges::lower_bound(sites, std::llround(std::ceil(low)));
       site != sites.end() && static_cast<double>(*site) <= high; ++site) {
    own.sites.push_back(std::llround(moved(static_cast<double>(*site))));
  }
  for (const InputSegment& segment : segments) {
    double first = std::max(segment.start, low);
    double last = std::min(segment.end, high);
    if (first < last || (first == last && low == high)) {
      std::tie(first, last) = from <= to ? std::pair(first, last) : std::pair(last, first);
      own.segments.push_back({segment.map, moved(first), moved(last), segment.on_input(first),
                              segment.on_input(last)});
    }
  }
  for (SuspectRegion suspect_region : suspect_regions) {
    if (suspect_region.start <= high && suspect_region.end >= low) {
      std::tie(suspect_region.start, suspect_region.end) =
          std::minmax({moved(suspect_region.start), moved(suspect_region.end)});
      own.suspect_regions.push_back(suspect_region);
    }
  }
  if (to < from) {
    std::ranges::reverse(own.sites);
    std::ranges::reverse(own.segments);
  }
  return own;
}

void GuideMap::append(const GuideMap& next) {
  for (const Position site : next.sites) {
    // Where two maps are merged, both have the label.
    if (const Position at = std::llround(length) + site; sites.empty() || at > sites.back() + 1) {
      sites.push_back(at);
    }
  }
  for (const InputSegment& own : next.segments) {
    segments.push_back({own.map, length + own.start, length + own.end, own.from, own.to});
  }
  for (const SuspectRegion& own : next.suspect_regions) {
    suspect_regions.push_back({own.cause, length + own.start, length + own.end, own.cut});
  }
  length += next.length;
}

const GuideMap::InputSegment& GuideMap::segment_at(double at) const {
  return *std::ranges::lower_bound(segments.begin(), segments.end() - 1, at, {},
                                   &InputSegment::end);
}

MapPlace GuideMap::origin_of(double at) const {
  return {segment_at(at).map, segment_at(at).on_input(at)};
}

std::size_t GuideMap::sites_between(double one, double other) const {
  const auto [low, high] = std::minmax({std::llround(one), std::llround(other)});
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(
      std::ranges::lower_bound(sites, high) - std::ranges::upper_bound(sites, low), 0));
}

std::vector<GuideMap> cut_apart(const GuideMap& map, std::span<const double> cuts) {
  std::vector<GuideMap> parts;
  double start = 0;
  for (const double cut : cuts) {
    parts.push_back(map.part(std::exchange(start, cut), cut));
  }
  parts.push_back(map.part(start, map.length));
  return parts;
}

std::vector<ReferenceMap> views_of(std::span<const GuideMap> maps) {
  std::vector<ReferenceMap> views;
  views.reserve(maps.size());
  for (const GuideMap& map : maps) {
    views.push_back({map.sites, std::max<Position>(std::llround(map.length),
                                                   map.sites.empty() ? 0 : map.sites.back())});
  }
  return views;
}

}  // namespace rescaf
