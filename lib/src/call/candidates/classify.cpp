#include "call/candidates/classify.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/candidates/inverted_segment.hpp"
#include "call/candidates/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

BreakpointInterval interval_within(DirectedPosition anchor, double nearest, double guess,
                                   double farthest) {
  const auto [low, high] = std::minmax({anchor.after(nearest), anchor.after(farthest)});
  return {anchor.after(guess), low, high};
}

/// How far before its anchor site a breakpoint may lie, because the last pair may be chance.
double uncertainty_behind(DirectedPosition anchor, const Junction& junction, const Genome& genome) {
  if (std::abs(junction.offset()) < params::min_size_for_chance_pairs) {
    return 0;
  }
  const Genome::SiteCluster& site_cluster =
      genome.site_clusters()[genome.site_cluster_at(anchor.at)];
  const DirectedPosition first{anchor.direction > 0 ? site_cluster.first : site_cluster.last,
                               -anchor.direction};
  return genome.interval_ahead(first) + std::abs(anchor.at - first.at);
}

bool is_within_contig(const Junction& junction, const Genome& genome) {
  return genome.contig_at(junction.from.at) == genome.contig_at(junction.to.at);
}

Breakpoint breakpoint_into(const Junction& junction, std::vector<double> labels,
                           const Genome& genome) {
  Breakpoint breakpoint{junction.from, std::move(labels), junction.distance,
                        junction.distance + genome.distance_to_end(junction.to), std::nullopt};
  breakpoint.sites.push_back(junction.distance);
  const double rest =
      (2 * params::max_scored_distance) + params::max_anchor_distance - junction.distance;
  for (const double site : genome.sites_ahead(junction.to, rest)) {
    breakpoint.sites.push_back(junction.distance + site);
  }
  if (junction.is_same_strand() && is_within_contig(junction, genome)) {
    breakpoint.shift = junction.offset();
  }
  return breakpoint;
}

/// The fewest site clusters that would lie within the junction if the two sides were simply joined.
std::size_t site_clusters_passed(const Junction& junction, const Genome& genome) {
  const auto passed = [&](DirectedPosition anchor, double distance) {
    const std::vector<double> sites = genome.sites_ahead(anchor, distance - genome.resolution());
    const auto [low, high] =
        std::minmax({genome.site_cluster_at(anchor.at),
                     genome.site_cluster_at(anchor.after(sites.empty() ? 0 : sites.back()))});
    return high - low;
  };
  std::size_t fewest = passed(junction.from, junction.distance);
  for (const double site : genome.sites_ahead(junction.from, junction.distance)) {
    fewest = std::min(fewest, passed(junction.from, site) +
                                  passed(junction.to.reversed(), junction.distance - site));
  }
  return fewest;
}

bool is_duplication(const ConsensusJunction& consensus, const Genome& genome) {
  const Junction& junction = consensus.junction;
  if (junction.from.at < junction.to.at || junction.offset() < params::min_duplication_size) {
    return false;
  }
  const auto twice = static_cast<double>(genome.site_cluster_at(junction.from.at) + 1 -
                                         genome.site_cluster_at(junction.to.at));
  const auto unpaired =
      static_cast<double>(consensus.labels.size() + site_clusters_passed(junction, genome));
  return (params::duplicated_cluster_score * twice) - (params::unpaired_cost * unpaired) >
         params::min_duplication_odds;
}

/// The junction as it would be if the segment were only inverted.
ConsensusJunction with_reversed_sites(ConsensusJunction consensus, const InvertedSegment& copy,
                                      const Genome& genome) {
  Junction& junction = consensus.junction;
  junction = {{copy.start.low, 1}, {copy.end.high, 1}, copy.end.high - copy.start.low};
  consensus.labels.clear();
  for (const double site : genome.sites_between(junction.from.after(1), junction.to.after(-1))) {
    const bool is_reversed = site > copy.start.at && site < copy.end.at;
    consensus.labels.push_back(
        junction.from.distance_to(is_reversed ? copy.start.at + copy.end.at - site : site));
  }
  std::ranges::sort(consensus.labels);
  return consensus;
}

Variant as_duplication(ConsensusJunction consensus, const Genome& genome) {
  Variant variant = as_breakend(std::move(consensus), genome);
  const Junction& junction = variant.consensus.junction;
  variant.type = SvType::duplication;
  variant.size = junction.offset();
  std::swap(variant.start, variant.end);
  variant.keeps_reference = variant.size > params::max_spanned_duplication;
  // Only a molecule that starts outside the duplication can tell the end of the first copy from the
  // end of the second.
  for (Breakpoint& breakpoint :
       std::span(variant.breakpoints).first(variant.keeps_reference ? 0 : 2)) {
    const double copy = junction.from.at - junction.to.at;
    const DirectedPosition outwards{breakpoint.anchor.after(-copy), -breakpoint.anchor.direction};
    breakpoint = from_earlier(breakpoint, copy + genome.interval_ahead(outwards), genome);
  }
  return variant;
}

}  // namespace

std::pair<BreakpointInterval, BreakpointInterval> breakpoint_intervals(
    const ConsensusJunction& consensus, const Genome& genome) {
  const auto& [from, to, distance] = consensus.junction;
  const double first_interval = genome.interval_ahead(from);
  const double last_interval = genome.interval_ahead(to.reversed());
  // If the two sides are simply joined, neither reaches its next site.
  double earliest = std::max(distance - last_interval, 0.0);
  double latest = std::min(distance, first_interval);
  if (!consensus.labels.empty() || earliest > latest) {
    earliest = 0;
    latest = distance;
  }
  const double guess = (earliest + latest) / 2;
  const auto bound = [&](DirectedPosition anchor, double farthest) {
    const DirectedPosition before{anchor.after(std::max(farthest - 1, 0.0)), anchor.direction};
    return anchor.distance_to(before.after(genome.interval_ahead(before)));
  };
  return {
      interval_within(from, -uncertainty_behind(from, consensus.junction, genome), guess,
                      bound(from, latest)),
      interval_within(to.reversed(), -uncertainty_behind(to.reversed(), consensus.junction, genome),
                      distance - guess, bound(to.reversed(), distance - earliest))};
}

Breakpoint left_breakpoint(const ConsensusJunction& consensus, const Genome& genome) {
  return breakpoint_into(consensus.junction, consensus.labels, genome);
}

Breakpoint right_breakpoint(const ConsensusJunction& consensus, const Genome& genome) {
  ConsensusJunction reversed = consensus;
  reverse_junction(reversed);
  return left_breakpoint(reversed, genome);
}

Breakpoint from_earlier(const Breakpoint& breakpoint, double distance, const Genome& genome) {
  const DirectedPosition anchor{breakpoint.anchor.after(-distance), breakpoint.anchor.direction};
  std::vector<double> sites = genome.sites_ahead(anchor, distance + 0.5);
  for (const double site : breakpoint.sites) {
    sites.push_back(distance + site);
  }
  return {anchor, std::move(sites), breakpoint.changed + distance, breakpoint.contig_end + distance,
          breakpoint.shift};
}

Variant as_breakend(ConsensusJunction consensus, const Genome& genome) {
  Variant variant;
  std::tie(variant.start, variant.end) = breakpoint_intervals(consensus, genome);
  variant.breakpoints = {left_breakpoint(consensus, genome), right_breakpoint(consensus, genome)};
  variant.consensus = std::move(consensus);
  return variant;
}

Variant as_indel(ConsensusJunction consensus, const Genome& genome) {
  Variant variant = as_breakend(std::move(consensus), genome);
  const Junction& junction = variant.consensus.junction;
  variant.size = std::abs(junction.offset());
  variant.type = junction.offset() < 0 ? SvType::deletion : SvType::insertion;
  if (variant.type == SvType::insertion) {
    // Sites that fit on both sides of the insertion may lie on either.
    const bool overlaps = junction.to.at <= junction.from.at;
    const double low = overlaps ? junction.to.at - genome.interval_ahead(junction.to.reversed())
                                : junction.from.at;
    const double high =
        overlaps ? junction.from.at + genome.interval_ahead(junction.from) : junction.to.at;
    variant.start = variant.end = {
        (low + high) / 2,
        std::min(low, junction.from.at - uncertainty_behind(junction.from, junction, genome)),
        std::max(high,
                 junction.to.at + uncertainty_behind(junction.to.reversed(), junction, genome))};
  }
  return variant;
}

Variant classify_same_strand(ConsensusJunction consensus, const Genome& genome) {
  if (!is_within_contig(consensus.junction, genome)) {
    return as_breakend(std::move(consensus), genome);
  }
  if (is_duplication(consensus, genome)) {
    return as_duplication(std::move(consensus), genome);
  }
  if (const std::optional<InvertedSegment> copy = inverted_segment_in(consensus, genome)) {
    Variant variant =
        as_breakend(copy->is_added ? std::move(consensus)
                                   : with_reversed_sites(std::move(consensus), *copy, genome),
                    genome);
    variant.type = copy->is_added ? SvType::duplication : SvType::inversion;
    variant.is_inverted = copy->is_added;
    variant.is_copy_after = copy->is_after;
    variant.start = copy->start;
    variant.end = copy->end;
    variant.size = copy->end.at - copy->start.at;
    return variant;
  }

  return as_indel(std::move(consensus), genome);
}

}  // namespace rescaf::call
