#include "scaffold/guide/forks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scaffold/guide/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// A fork as one of its two maps sees it.
struct MapFork {
  double at;
  bool follows_stretch;  ///< On this map, what they share lies before it.
  std::uint32_t other_map;
  double other_at;
};

using ForksByMap = std::vector<std::vector<MapFork>>;

bool is_beyond_repeats(const SharedStretch& stretch) {
  return stretch.aligned_bases > stretch.forks() * params::beyond_any_repeat;
}

ForksByMap suspicious_forks(std::size_t maps, std::span<const SharedStretch> stretches) {
  ForksByMap forks(maps);
  for (const SharedStretch& stretch : stretches) {
    const ContigAlignment& alignment = stretch.alignment;
    for (const Side side : {Side::head, Side::tail}) {
      if (stretch.end(side) == SharedStretch::End::fork && stretch.own != alignment.map &&
          (stretch.forks() == 1 || is_beyond_repeats(stretch))) {
        const PositionPair& last = alignment.outermost(side);
        const bool is_tail = side == Side::tail;
        forks[stretch.own].push_back({last.contig, is_tail, alignment.map, last.map});
        forks[alignment.map].push_back(
            {last.map, is_tail != alignment.is_reversed, stretch.own, last.contig});
      }
    }
  }
  return forks;
}

double reach_of_fork(const GuideMap& map) {
  return params::fork_uncertainty_sites * map.length / static_cast<double>(map.sites.size());
}

/// The fork in the other direction at about the same place, if there is one.
const MapFork* facing(const MapFork& fork, std::span<const MapFork> all, const GuideMap& map) {
  const auto found = std::ranges::find_if(all, [&](const MapFork& other) {
    return other.follows_stretch != fork.follows_stretch &&
           std::abs(other.at - fork.at) < 2 * reach_of_fork(map);
  });
  return found == all.end() ? nullptr : &*found;
}

}  // namespace

bool cut_contradicted_maps(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches) {
  const ForksByMap forks = suspicious_forks(maps.size(), stretches);
  const auto is_from_contradicted = [&](const MapFork& fork) {
    return std::ranges::any_of(forks[fork.other_map], [&](const MapFork& theirs) {
      return theirs.at == fork.other_at &&
             facing(theirs, forks[fork.other_map], maps[fork.other_map]);
    });
  };
  std::vector<GuideMap> parts;
  for (std::size_t number = 0; number < maps.size(); ++number) {
    GuideMap map = maps[number];
    std::vector<double> cuts;
    for (const MapFork& fork : forks[number]) {
      const MapFork* const other =
          fork.follows_stretch ? facing(fork, forks[number], map) : nullptr;
      const auto is_near = [&](double cut) {
        return std::abs(cut - fork.at) < 2 * reach_of_fork(map);
      };
      if (other != nullptr && std::ranges::none_of(cuts, is_near)) {
        const double at = cuts.emplace_back((fork.at + other->at) / 2);
        const bool is_doubt = is_from_contradicted(fork) && is_from_contradicted(*other);
        map.suspect_regions.push_back(
            {SuspectRegion::Cause::cut, at, at,
             MapCut{map.origin_of(at), is_doubt ? Blame::doubt : Blame::map, MapEvidence::maps}});
      }
    }
    std::ranges::sort(cuts);
    std::ranges::move(cut_apart(map, cuts), std::back_inserter(parts));
  }
  maps.swap(parts);
  return maps.size() > parts.size();
}

bool cut_out_copies(std::vector<GuideMap>& maps, std::span<const SharedStretch> stretches) {
  std::vector<std::vector<std::pair<double, double>>> copies(maps.size());
  for (const SharedStretch& stretch : stretches) {
    const ContigAlignment& alignment = stretch.alignment;
    const bool is_circle = stretch.own == alignment.map && stretch.forks() == 0;
    if (!is_circle &&
        (stretch.own == alignment.map || stretch.forks() == 0 || !is_beyond_repeats(stretch))) {
      continue;
    }
    const auto edge = [&](Side side) {
      const PositionPair& last = alignment.outermost(side);
      if (stretch.end(side) == SharedStretch::End::fork) {
        const double reach = reach_of_fork(maps[alignment.map]);
        maps[alignment.map].suspect_regions.push_back(
            {SuspectRegion::Cause::fork, last.map - reach, last.map + reach,
             MapCut{maps[stretch.own].origin_of(last.contig), Blame::map, MapEvidence::maps}});
      }
      const double own_end = side == Side::head ? 0 : maps[stretch.own].length;
      return stretch.end(side) == SharedStretch::End::own_map ? own_end : last.contig;
    };
    copies[stretch.own].emplace_back(edge(Side::head), edge(Side::tail));
  }
  if (std::ranges::all_of(copies, [](const auto& own) { return own.empty(); })) {
    return false;
  }
  std::vector<GuideMap> rest;
  for (std::size_t number = 0; number < maps.size(); ++number) {
    const GuideMap& map = maps[number];
    std::ranges::sort(copies[number]);
    copies[number].emplace_back(map.length, map.length);
    for (double reached = 0; const auto& [start, end] : copies[number]) {
      if (start > reached && map.sites_between(reached, start) >= min_labels) {
        rest.push_back(map.part(reached, start));
      }
      reached = std::max(reached, end);
    }
  }
  maps.swap(rest);
  return true;
}

void flag_forks(std::span<GuideMap> maps, std::span<const SharedStretch> stretches) {
  for (std::size_t number = 0;
       const std::vector<MapFork>& forks : suspicious_forks(maps.size(), stretches)) {
    GuideMap& map = maps[number++];
    for (const MapFork& fork : forks) {
      const double inwards = params::fork_overshoot * reach_of_fork(map);
      const double before = fork.follows_stretch ? inwards : reach_of_fork(map);
      const double after = fork.follows_stretch ? reach_of_fork(map) : inwards;
      map.suspect_regions.push_back(
          {SuspectRegion::Cause::fork, fork.at - before, fork.at + after, std::nullopt});
    }
  }
}

}  // namespace rescaf
