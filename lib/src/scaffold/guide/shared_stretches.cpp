#include "scaffold/guide/shared_stretches.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "place/parameters.hpp"
#include "scaffold/align/chain_alignments.hpp"
#include "scaffold/guide/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

struct MapWindow {
  std::uint32_t map;
  std::size_t first_site;
  std::vector<ContigAlignment> places;
  bool has_copy = false;
};

std::vector<MapWindow> windows_of(std::span<const GuideMap> maps) {
  std::vector<MapWindow> windows;
  for (std::uint32_t map = 0; map < maps.size(); ++map) {
    const std::size_t sites = maps[map].sites.size();
    const std::size_t last = sites - std::min<std::size_t>(sites, params::window_labels);
    for (std::size_t first = 0; first < last; first += params::map_window_step) {
      windows.push_back({map, first, {}});
    }
    if (sites >= min_labels) {
      windows.push_back({map, last, {}});
    }
  }
  return windows;
}

/// Each pair of maps is looked at from the shorter, and a map's copy of itself from the earlier.
bool is_looked_at(const ContigAlignment& place, std::uint32_t own, std::span<const GuideMap> maps) {
  if (place.map == own) {
    return !place.is_reversed && place.pairs.front().map > maps[own].length / 2 &&
           place.pairs.back().contig < maps[own].length / 2 &&
           place.pairs.front().map > place.pairs.back().contig + (maps[own].length / 3);
  }
  return std::pair(maps[own].length, place.map) < std::pair(maps[place.map].length, own);
}

/// Without the pairs at its ends that chance may have added.
void trim_to_clean(ContigAlignment& alignment) {
  std::vector<PositionPair>& pairs = alignment.pairs;
  const auto are_clean = [](const PositionPair& one, const PositionPair& other) {
    return one.is_clean && other.is_clean;
  };
  const auto first = std::ranges::adjacent_find(pairs, are_clean);
  if (first == pairs.end()) {
    pairs.clear();
    return;
  }
  pairs.erase(pairs.begin(), first - 1);
  pairs.erase(std::ranges::adjacent_find(pairs.rbegin(), pairs.rend(), are_clean).base(),
              pairs.end());
}

void place_window(MapWindow& window, std::span<const GuideMap> maps, const PlacementEngine& engine,
                  Seeding seeding) {
  const std::span sites = std::span(maps[window.map].sites).subspan(window.first_site);
  const std::span own = sites.first(std::min<std::size_t>(sites.size(), params::window_labels));
  std::vector<ContigAlignment> places =
      all_places(std::vector<double>(own.begin(), own.end()), engine, seeding);
  window.has_copy = places.size() > 1;
  window.places.clear();
  // In a tandem array, no place says how two maps lie to each other. The few that are listed of a
  // long one may lie far apart.
  if (places.size() > params::max_copies) {
    return;
  }
  const auto is_in_array = [&](const ContigAlignment& place) {
    return std::ranges::any_of(places, [&](const ContigAlignment& other) {
      return &other != &place && other.map == place.map &&
             std::abs(other.pairs.front().map - place.pairs.front().map) <
                 static_cast<double>(own.back() - own.front());
    });
  };
  for (const ContigAlignment& place : places) {
    if (is_looked_at(place, window.map, maps) && !is_in_array(place)) {
      trim_to_clean(window.places.emplace_back(place));
    }
  }
  std::erase_if(window.places, [](const ContigAlignment& place) { return place.pairs.empty(); });
}

/// How much longer the other map is than its own, from a stretch's end to the end of a place.
double indel_up_to(const ContigAlignment& place, const ContigAlignment& stretch) {
  const PositionPair& from = stretch.pairs.back();
  const PositionPair& to = place.pairs.back();
  return (stretch.direction() * (to.map - from.map)) - (to.contig - from.contig);
}

/// `stretches` are those of the place's own map.
void add_place(const ContigAlignment& place, std::uint32_t own,
               std::vector<SharedStretch>& stretches) {
  SharedStretch* nearest = nullptr;
  double least = params::largest_indel;
  for (SharedStretch& stretch : stretches) {
    const ContigAlignment& alignment = stretch.alignment;
    if (const double indel = std::abs(indel_up_to(place, alignment));
        alignment.map == place.map && alignment.is_reversed == place.is_reversed && indel < least &&
        place.pairs.front().contig - alignment.pairs.back().contig < params::max_unshared) {
      least = indel;
      nearest = &stretch;
    }
  }
  if (nearest == nullptr) {
    stretches.push_back({own, place, place.pairs.back().contig - place.pairs.front().contig, {}});
    return;
  }
  std::vector<PositionPair>& pairs = nearest->alignment.pairs;
  const double from = std::max(pairs.back().contig, place.pairs.front().contig);
  for (const PositionPair& pair : place.pairs) {
    if (pair.contig > pairs.back().contig &&
        place.direction() * (pair.map - pairs.back().map) > 0) {
      pairs.push_back(pair);
    }
  }
  nearest->aligned_bases += std::max(pairs.back().contig - from, 0.0);
}

SharedStretch::End end_of(const SharedStretch& stretch, Side side, std::span<const GuideMap> maps) {
  const GuideMap& own = maps[stretch.own];
  const GuideMap& other = maps[stretch.alignment.map];
  const PositionPair& last = stretch.alignment.outermost(side);
  const double own_end = side == Side::head ? 0 : own.length;
  const double other_end = (side == Side::head) != stretch.alignment.is_reversed ? 0 : other.length;
  if (std::min(own.sites_between(last.contig, own_end), other.sites_between(last.map, other_end)) >
      params::labels_of_a_fork) {
    return SharedStretch::End::fork;
  }
  return std::abs(own_end - last.contig) < std::abs(other_end - last.map) + params::min_overhang
             ? SharedStretch::End::own_map
             : SharedStretch::End::other_map;
}

}  // namespace

double SharedStretch::on_other(double at) const {
  const PositionPair& near = *std::ranges::lower_bound(
      alignment.pairs.begin(), alignment.pairs.end() - 1, at, {}, &PositionPair::contig);
  return near.map + (alignment.direction() * (at - near.contig));
}

double SharedStretch::on_own(double at) const {
  const PositionPair& near = *std::ranges::lower_bound(
      alignment.pairs.begin(), alignment.pairs.end() - 1, alignment.direction() * at, {},
      [&](const PositionPair& pair) { return alignment.direction() * pair.map; });
  return near.contig + (alignment.direction() * (at - near.map));
}

std::vector<SharedStretch> find_shared_stretches(std::span<const GuideMap> maps,
                                                 const ForEach& for_each) {
  const std::vector<ReferenceMap> views = views_of(maps);
  ErrorModel errors;
  errors.miss_rate = params::miss_rate_between_maps;
  errors.false_rate = params::false_rate_between_maps;
  errors.label_error = params::label_error_between_maps;
  errors.sizing_error = params::sizing_error_between_maps;
  errors.resolution = resolution_of_maps(views);
  const PlacementEngine engine(views, {}, all_known(errors), for_each);
  std::vector<MapWindow> windows = windows_of(maps);
  for_each(windows.size(),
           [&](std::size_t i) { place_window(windows[i], maps, engine, Seeding::adaptive); });
  // A quick search stops once a window has found itself, and so misses alleles on poor maps.
  if (static_cast<double>(std::ranges::count(windows, true, &MapWindow::has_copy)) >
      params::diploid_copy_fraction * static_cast<double>(windows.size())) {
    for_each(windows.size(), [&](std::size_t i) {
      if (!windows[i].has_copy) {
        place_window(windows[i], maps, engine, Seeding::thorough);
      }
    });
  }
  std::vector<std::vector<SharedStretch>> by_map(maps.size());
  for (const MapWindow& window : windows) {
    for (const ContigAlignment& place : window.places) {
      add_place(place, window.map, by_map[window.map]);
    }
  }
  std::vector<SharedStretch> stretches;
  for (std::vector<SharedStretch>& own : by_map) {
    for (SharedStretch& stretch : own) {
      stretch.ends = {end_of(stretch, Side::head, maps), end_of(stretch, Side::tail, maps)};
      stretches.push_back(std::move(stretch));
    }
  }
  return stretches;
}

}  // namespace rescaf
