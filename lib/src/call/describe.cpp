#include "call/describe.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/tuning.hpp"
#include "call/turned_copy.hpp"

namespace rescaf::call {
namespace {

Break break_within(Heading anchor, double nearest, double guess, double farthest) {
  const auto [low, high] = std::minmax({anchor.after(nearest), anchor.after(farthest)});
  return {anchor.after(guess), low, high};
}

/// How far before its anchor a break may lie.
double doubt_behind(Heading anchor, const Leap& leap, const Genome& genome) {
  if (std::abs(leap.offset()) < tuned::least_misleading) {
    return 0;
  }
  const Genome::Crowd& crowd = genome.crowds()[genome.crowd_at(anchor.at)];
  const Heading first{anchor.direction > 0 ? crowd.first : crowd.last, -anchor.direction};
  return genome.interval_ahead(first) + std::abs(anchor.at - first.at);
}

bool is_within_contig(const Leap& leap, const Genome& genome) {
  return genome.contig_at(leap.from.at) == genome.contig_at(leap.to.at);
}

Door door_into(const Leap& leap, std::vector<double> labels, const Genome& genome) {
  Door door{leap.from, std::move(labels), leap.distance, leap.distance + genome.room_ahead(leap.to),
            std::nullopt};
  door.sites.push_back(leap.distance);
  const double rest = (2 * tuned::farthest_scored) + tuned::farthest_hold - leap.distance;
  for (const double site : genome.sites_ahead(leap.to, rest)) {
    door.sites.push_back(leap.distance + site);
  }
  if (leap.is_straight() && is_within_contig(leap, genome)) {
    door.shift = leap.offset();
  }
  return door;
}

/// The fewest crowds that a plain join would have within the junction.
std::size_t crowds_passed(const Leap& leap, const Genome& genome) {
  const auto passed = [&](Heading anchor, double distance) {
    const std::vector<double> sites = genome.sites_ahead(anchor, distance - genome.resolution());
    const auto [low, high] =
        std::minmax({genome.crowd_at(anchor.at),
                     genome.crowd_at(anchor.after(sites.empty() ? 0 : sites.back()))});
    return high - low;
  };
  std::size_t fewest = passed(leap.from, leap.distance);
  for (const double site : genome.sites_ahead(leap.from, leap.distance)) {
    fewest =
        std::min(fewest, passed(leap.from, site) + passed(leap.to.turned(), leap.distance - site));
  }
  return fewest;
}

bool is_duplication(const Junction& junction, const Genome& genome) {
  const Leap& leap = junction.leap;
  if (leap.from.at < leap.to.at || leap.offset() < tuned::least_duplication) {
    return false;
  }
  const auto twice =
      static_cast<double>(genome.crowd_at(leap.from.at) + 1 - genome.crowd_at(leap.to.at));
  const auto orphans = static_cast<double>(junction.labels.size() + crowds_passed(leap, genome));
  return (tuned::duplicated_crowd_score * twice) - (tuned::orphan_cost * orphans) >
         tuned::least_duplication_odds;
}

/// The junction as it would be if the stretch were just turned round.
Junction with_turned_sites(Junction junction, const TurnedCopy& copy, const Genome& genome) {
  Leap& leap = junction.leap;
  leap = {{copy.start.low, 1}, {copy.end.high, 1}, copy.end.high - copy.start.low};
  junction.labels.clear();
  for (const double site : genome.sites_between(leap.from.after(1), leap.to.after(-1))) {
    const bool is_turned = site > copy.start.at && site < copy.end.at;
    junction.labels.push_back(
        leap.from.distance_to(is_turned ? copy.start.at + copy.end.at - site : site));
  }
  std::ranges::sort(junction.labels);
  return junction;
}

Variant as_duplication(Junction junction, const Genome& genome) {
  Variant variant = as_breakend(std::move(junction), genome);
  const Leap& leap = variant.junction.leap;
  variant.kind = Kind::duplication;
  variant.size = leap.offset();
  std::swap(variant.start, variant.end);
  variant.keeps_reference = variant.size > tuned::longest_spanned_duplication;
  // Only a molecule that comes from outside tells the first copy's end from the second's.
  for (Door& door : std::span(variant.doors).first(variant.keeps_reference ? 0 : 2)) {
    const double copy = leap.from.at - leap.to.at;
    const Heading outwards{door.anchor.after(-copy), -door.anchor.direction};
    door = from_earlier(door, copy + genome.interval_ahead(outwards), genome);
  }
  return variant;
}

}  // namespace

std::pair<Break, Break> breaks_of(const Junction& junction, const Genome& genome) {
  const auto& [from, to, distance] = junction.leap;
  const double first_interval = genome.interval_ahead(from);
  const double last_interval = genome.interval_ahead(to.turned());
  // In a plain join, neither side reaches its next site.
  double earliest = std::max(distance - last_interval, 0.0);
  double latest = std::min(distance, first_interval);
  if (!junction.labels.empty() || earliest > latest) {
    earliest = 0;
    latest = distance;
  }
  const double guess = (earliest + latest) / 2;
  const auto bound = [&](Heading anchor, double farthest) {
    const Heading before{anchor.after(std::max(farthest - 1, 0.0)), anchor.direction};
    return anchor.distance_to(before.after(genome.interval_ahead(before)));
  };
  return {
      break_within(from, -doubt_behind(from, junction.leap, genome), guess, bound(from, latest)),
      break_within(to.turned(), -doubt_behind(to.turned(), junction.leap, genome), distance - guess,
                   bound(to.turned(), distance - earliest))};
}

Door entrance_of(const Junction& junction, const Genome& genome) {
  return door_into(junction.leap, junction.labels, genome);
}

Door exit_of(const Junction& junction, const Genome& genome) {
  Junction turned = junction;
  turn(turned);
  return entrance_of(turned, genome);
}

Door from_earlier(const Door& door, double distance, const Genome& genome) {
  const Heading anchor{door.anchor.after(-distance), door.anchor.direction};
  std::vector<double> sites = genome.sites_ahead(anchor, distance + 0.5);
  for (const double site : door.sites) {
    sites.push_back(distance + site);
  }
  return {anchor, std::move(sites), door.changed + distance, door.room + distance, door.shift};
}

Variant as_breakend(Junction junction, const Genome& genome) {
  Variant variant;
  std::tie(variant.start, variant.end) = breaks_of(junction, genome);
  variant.doors = {entrance_of(junction, genome), exit_of(junction, genome)};
  variant.junction = std::move(junction);
  return variant;
}

Variant as_indel(Junction junction, const Genome& genome) {
  Variant variant = as_breakend(std::move(junction), genome);
  const Leap& leap = variant.junction.leap;
  variant.size = std::abs(leap.offset());
  variant.kind = leap.offset() < 0 ? Kind::deletion : Kind::insertion;
  if (variant.kind == Kind::insertion) {
    // Sites that fit on both sides may lie on either.
    const bool overlaps = leap.to.at <= leap.from.at;
    const double low =
        overlaps ? leap.to.at - genome.interval_ahead(leap.to.turned()) : leap.from.at;
    const double high = overlaps ? leap.from.at + genome.interval_ahead(leap.from) : leap.to.at;
    variant.start = variant.end = {
        (low + high) / 2, std::min(low, leap.from.at - doubt_behind(leap.from, leap, genome)),
        std::max(high, leap.to.at + doubt_behind(leap.to.turned(), leap, genome))};
  }
  return variant;
}

std::optional<Variant> describe_straight(Junction junction, const Genome& genome) {
  const double offset = junction.leap.offset();
  if (!is_within_contig(junction.leap, genome)) {
    return as_breakend(std::move(junction), genome);
  }
  if (is_duplication(junction, genome)) {
    return as_duplication(std::move(junction), genome);
  }
  if (const std::optional<TurnedCopy> copy = turned_copy_in(junction, genome)) {
    Variant variant =
        as_breakend(copy->is_added ? std::move(junction)
                                   : with_turned_sites(std::move(junction), *copy, genome),
                    genome);
    variant.kind = copy->is_added ? Kind::duplication : Kind::inversion;
    variant.is_inverted = copy->is_added;
    variant.start = copy->start;
    variant.end = copy->end;
    variant.size = copy->end.at - copy->start.at;
    return variant;
  }
  if (std::abs(offset) < tuned::least_size) {
    return std::nullopt;
  }
  return as_indel(std::move(junction), genome);
}

}  // namespace rescaf::call
