#include "scaffold/conflicts/spanning_search.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/align/chain_alignments.hpp"
#include "scaffold/conflicts/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

std::span<const double> sites_around(std::span<const double> resolved_sites, double from, double to,
                                     std::ptrdiff_t more) {
  const auto first = std::ranges::lower_bound(resolved_sites, from);
  const auto end = std::ranges::upper_bound(resolved_sites, to);
  return {first - std::min(more, first - resolved_sites.begin()),
          end + std::min(more, resolved_sites.end() - end)};
}

/// Whether both go on beyond one side of a place, as at the end of a repeat.
bool forks_at(const ContigAlignment& place, Side side, std::span<const double> resolved_sites,
              std::span<const Position> labels) {
  const PositionPair& last = place.outermost(side);
  const auto own = std::ranges::lower_bound(resolved_sites, last.contig);
  const auto other = std::ranges::lower_bound(labels, std::llround(last.map));
  return std::min(side == Side::head ? own - resolved_sites.begin() : resolved_sites.end() - own,
                  (side == Side::head) != place.is_reversed
                      ? other - labels.begin()
                      : labels.end() - other) > params::sites_beyond_break;
}

bool agrees_within(const ContigAlignment& place, double from, double to) {
  return std::ranges::count_if(place.pairs, [&](const PositionPair& pair) {
           return pair.is_clean && pair.contig > from + 1 && pair.contig <= to + 1;
         }) >= params::spanning_clean_steps;
}

}  // namespace

SpanningSearch::SpanningSearch(std::span<const ReferenceMap> maps, const ErrorModel& errors,
                               const ForEach& for_each)
    : maps_(maps), engine_(maps, {}, all_known(errors), for_each) {}

std::vector<MapPlace> SpanningSearch::spanning(const AlignedContig& contig, BaseRange interval,
                                               double at) const {
  const std::span<const double> resolved_sites =
      sites_around(contig.resolved_sites, std::min(static_cast<double>(interval.start), at),
                   std::max(static_cast<double>(interval.end), at), params::spanning_flank_sites);
  const std::span<const double> near =
      sites_around(resolved_sites, at, at, params::spanning_near_sites);
  std::vector<MapPlace> places;
  for (const ContigAlignment& place : all_places(resolved_sites, engine_, Seeding::thorough)) {
    const std::span<const Position> labels = maps_[place.map].sites;
    if (agrees_within(place, near.front(), at) && agrees_within(place, at, near.back()) &&
        !forks_at(place, Side::head, resolved_sites, labels) &&
        !forks_at(place, Side::tail, resolved_sites, labels)) {
      places.push_back(
          {place.map, std::ranges::lower_bound(place.pairs, at, {}, &PositionPair::contig)->map});
    }
  }
  return places;
}

}  // namespace rescaf
