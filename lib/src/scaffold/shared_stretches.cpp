#include "scaffold/shared_stretches.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scaffold/matcher.hpp"
#include "scaffold/tuning.hpp"

namespace rescaf {
namespace {

struct Window {
  std::uint32_t map;
  std::size_t first_site;
  std::vector<Match> places;
  bool has_copy = false;
};

std::vector<Window> windows_of(std::span<const GuideMap> maps) {
  std::vector<Window> windows;
  for (std::uint32_t map = 0; map < maps.size(); ++map) {
    const std::size_t sites = maps[map].sites.size();
    const std::size_t last = sites - std::min(sites, tuned::map_window);
    for (std::size_t first = 0; first < last; first += tuned::map_window_step) {
      windows.push_back({map, first, {}});
    }
    if (sites >= min_labels) {
      windows.push_back({map, last, {}});
    }
  }
  return windows;
}

/// Each pair of maps is looked at from the shorter, and a map's copy of itself from the earlier.
bool is_looked_at(const Match& place, std::uint32_t own, std::span<const GuideMap> maps) {
  if (place.map == own) {
    return !place.is_reversed && place.pairs.front().map > maps[own].length / 2 &&
           place.pairs.back().contig < maps[own].length / 2 &&
           place.pairs.front().map > place.pairs.back().contig + (maps[own].length / 3);
  }
  return std::pair(maps[own].length, place.map) < std::pair(maps[place.map].length, own);
}

/// Without the pairs at its ends that chance may have added.
void trim_to_clean(Match& match) {
  std::vector<SitePair>& pairs = match.pairs;
  const auto are_clean = [](const SitePair& one, const SitePair& other) {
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

void place_window(Window& window, std::span<const GuideMap> maps, const Engine& engine,
                  Seeding seeding) {
  const std::span sites = std::span(maps[window.map].sites).subspan(window.first_site);
  const std::span own = sites.first(std::min(sites.size(), tuned::map_window));
  std::vector<Match> places =
      all_places(std::vector<double>(own.begin(), own.end()), engine, seeding);
  window.has_copy = places.size() > 1;
  window.places.clear();
  // In a tandem array, no place says how two maps lie to each other. The few that are listed of a
  // long one may lie far apart.
  if (places.size() > tuned::most_copies) {
    return;
  }
  const auto is_in_array = [&](const Match& place) {
    return std::ranges::any_of(places, [&](const Match& other) {
      return &other != &place && other.map == place.map &&
             std::abs(other.pairs.front().map - place.pairs.front().map) <
                 static_cast<double>(own.back() - own.front());
    });
  };
  for (const Match& place : places) {
    if (is_looked_at(place, window.map, maps) && !is_in_array(place)) {
      trim_to_clean(window.places.emplace_back(place));
    }
  }
  std::erase_if(window.places, [](const Match& place) { return place.pairs.empty(); });
}

/// How much longer the other map is than its own, from a stretch's end to the end of a place.
double indel_up_to(const Match& place, const Match& stretch) {
  const SitePair& from = stretch.pairs.back();
  const SitePair& to = place.pairs.back();
  return (stretch.direction() * (to.map - from.map)) - (to.contig - from.contig);
}

/// `stretches` are those of the place's own map.
void add_place(const Match& place, std::uint32_t own, std::vector<SharedStretch>& stretches) {
  SharedStretch* nearest = nullptr;
  double least = tuned::largest_indel;
  for (SharedStretch& stretch : stretches) {
    const Match& match = stretch.match;
    if (const double indel = std::abs(indel_up_to(place, match));
        match.map == place.map && match.is_reversed == place.is_reversed && indel < least &&
        place.pairs.front().contig - match.pairs.back().contig < tuned::longest_unshared) {
      least = indel;
      nearest = &stretch;
    }
  }
  if (nearest == nullptr) {
    stretches.push_back({own, place, place.pairs.back().contig - place.pairs.front().contig, {}});
    return;
  }
  std::vector<SitePair>& pairs = nearest->match.pairs;
  const double from = std::max(pairs.back().contig, place.pairs.front().contig);
  for (const SitePair& pair : place.pairs) {
    if (pair.contig > pairs.back().contig &&
        place.direction() * (pair.map - pairs.back().map) > 0) {
      pairs.push_back(pair);
    }
  }
  nearest->matched += std::max(pairs.back().contig - from, 0.0);
}

SharedStretch::End end_of(const SharedStretch& stretch, Side side, std::span<const GuideMap> maps) {
  const GuideMap& own = maps[stretch.own];
  const GuideMap& other = maps[stretch.match.map];
  const SitePair& last = stretch.match.outermost(side);
  const double own_end = side == Side::head ? 0 : own.length;
  const double other_end = (side == Side::head) != stretch.match.is_reversed ? 0 : other.length;
  if (std::min(own.sites_between(last.contig, own_end), other.sites_between(last.map, other_end)) >
      tuned::labels_of_a_fork) {
    return SharedStretch::End::fork;
  }
  return std::abs(own_end - last.contig) < std::abs(other_end - last.map) + tuned::least_overhang
             ? SharedStretch::End::own_map
             : SharedStretch::End::other_map;
}

}  // namespace

double SharedStretch::on_other(double at) const {
  const SitePair& near = *std::ranges::lower_bound(match.pairs.begin(), match.pairs.end() - 1, at,
                                                   {}, &SitePair::contig);
  return near.map + (match.direction() * (at - near.contig));
}

double SharedStretch::on_own(double at) const {
  const SitePair& near = *std::ranges::lower_bound(
      match.pairs.begin(), match.pairs.end() - 1, match.direction() * at, {},
      [&](const SitePair& pair) { return match.direction() * pair.map; });
  return near.contig + (match.direction() * (at - near.map));
}

std::vector<SharedStretch> find_shared_stretches(std::span<const GuideMap> maps,
                                                 const ForEach& for_each) {
  const std::vector<ReferenceMap> views = views_of(maps);
  ErrorModel errors;
  errors.miss_rate = tuned::miss_rate_between_maps;
  errors.false_rate = tuned::false_rate_between_maps;
  errors.label_error = tuned::label_error_between_maps;
  errors.sizing_error = tuned::sizing_error_between_maps;
  errors.resolution = resolution_of_maps(views);
  const Engine engine(views, {}, all_known(errors), for_each);
  std::vector<Window> windows = windows_of(maps);
  for_each(windows.size(),
           [&](std::size_t i) { place_window(windows[i], maps, engine, Seeding::thrifty); });
  // The search is content once a window has found itself, and so misses alleles on poor maps.
  if (static_cast<double>(std::ranges::count(windows, true, &Window::has_copy)) >
      tuned::copy_share_of_alleles * static_cast<double>(windows.size())) {
    for_each(windows.size(), [&](std::size_t i) {
      if (!windows[i].has_copy) {
        place_window(windows[i], maps, engine, Seeding::thorough);
      }
    });
  }
  std::vector<std::vector<SharedStretch>> by_map(maps.size());
  for (const Window& window : windows) {
    for (const Match& place : window.places) {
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
