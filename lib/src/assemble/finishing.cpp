#include "assemble/finishing.hpp"

#include <algorithm>

#include "assemble/consensus.hpp"
#include "assemble/laying.hpp"
#include "assemble/matches.hpp"
#include "assemble/ranks.hpp"
#include "assemble/spans.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

/// Of the map's last end.
EndCause cause_of_end(const Pile& pile, bool lies_in_other, double usual_depth) {
  const Map& map = pile.map;
  const double depth = mean_over(
      depths(pile), {map.first_from(std::max(map.length() - tuned::end_length, 0.0)), map.last()});
  if (pile.causes[1] != EndCause::unknown) {
    return pile.causes[1];
  }
  if (lies_in_other) {
    return EndCause::repeat;
  }
  if (depth < std::max(tuned::thin_share * usual_depth, tuned::thin_depth)) {
    return EndCause::low_depth;
  }
  double ending = 0;
  double bare = 0;
  double labelled = 0;
  for (const Lay& lay : pile.lays) {
    const double overhang = lay.project(lay.length, lay.last(), map) - map.length();
    if (lay.last().site + tuned::end_sites >= map.last() && overhang > -tuned::end_slack) {
      if (lay.at.size() - lay.last().label > tuned::leaving_labels) {
        ++labelled;
      } else {
        ++(overhang > tuned::bare_length ? bare : ending);
      }
    }
  }
  if (2 * (bare + labelled) < ending) {
    return EndCause::molecules_end;
  }
  return bare >= labelled ? EndCause::no_labels : EndCause::disagreement;
}

std::vector<ConsensusSite> measured_sites(const Pile& pile, const Rates& rates) {
  const std::vector<double> spreads = interval_spreads(pile, rates);
  std::vector<ConsensusSite> sites(pile.map.sites.size());
  for (std::size_t site = 0; site < sites.size(); ++site) {
    sites[site] = {pile.map.at(site), spreads[site]};
  }
  for (const Lay& lay : pile.lays) {
    const Span span(lay, pile.map);
    const std::size_t first = std::max<std::size_t>(span.first, tuned::break_sites);
    for (std::size_t site = first - tuned::break_sites;
         site <= std::min(span.last + tuned::break_sites, pile.map.last()); ++site) {
      sites[site].coverage += site >= span.first && site <= span.last ? 1 : 0;
      sites[site].spanning += span.hold.spans({site, site}) ? 1 : 0;
      sites[site].denying += span.denies(span.hold, {site, site}) ? 1 : 0;
    }
    for (const Pair& pair : lay.firm()) {
      ++sites[pair.site].occurrence;
    }
  }
  return sites;
}

double molecules_in(const Pile& pile) {
  Witnesses all;
  for (const Lay& lay : pile.lays) {
    all.add_if(true, lay.molecule);
  }
  return all.count();
}

/// No molecule of a circle is longer than it.
bool is_tandem(const Pile& pile, SiteRange turn) {
  const double most = tuned::most_turns * (pile.map.at(turn.last) - pile.map.at(turn.first));
  Witnesses longer;
  for (const Lay& lay : pile.lays) {
    longer.add_if(pile.map.at(lay.last().site) - pile.map.at(lay.first().site) > most,
                  lay.molecule);
  }
  return longer.count() >=
         std::max(tuned::least_spanning, tuned::least_spanning_share * molecules_in(pile));
}

/// A small map of few molecules, or from the middle of molecules that agree on nothing beyond.
bool is_scrap(const Pile& pile, double usual_depth) {
  const std::size_t sites = pile.map.sites.size();
  const double depth = mean_over(depths(pile, Rank::main), {0, pile.map.last()});
  const auto hanging = std::ranges::count_if(
      pile.lays, [](const Lay& lay) { return lay.labels().size() < lay.at.size() / 2; });
  return (2 * hanging > std::ssize(pile.lays) && sites < tuned::scrap_sites) ||
         (sites < tuned::small_map_sites && depth < tuned::least_small_map_share * usual_depth);
}

/// A likeness lets the molecules of another place carry an end on, until they leave it too.
void drop_borrowed_ends(Pile& pile) {
  const std::vector<double> own = depths(pile, Rank::best);
  SiteRange range{0, pile.map.last()};
  const auto is_borrowed = [&](std::size_t end, std::size_t site) {
    return own[site] == 0 && pile.causes.at(end) != EndCause::repeat && !pile.map.is_unrolled &&
           range.size() > tuned::least_sites;
  };
  while (is_borrowed(0, range.first)) {
    ++range.first;
  }
  while (is_borrowed(1, range.last)) {
    --range.last;
  }
  if (range.size() < own.size()) {
    pile = slice(pile, range);
  }
}

ConsensusMap finished(Pile pile, std::size_t number, const EndMatches& matches, const Run& run) {
  ConsensusMap result;
  SiteRange range{0, pile.map.last()};
  if (const auto round = one_turn(number, pile.map, matches); round && pile.map.is_unrolled) {
    range = *round;
    result.causes.fill(is_tandem(pile, range) ? EndCause::repeat : EndCause::circle);
  } else {
    for (std::size_t end = 0; end < 2; ++end) {
      turn(pile);
      const bool lies_in_other = std::ranges::any_of(
          matches.at(end), [](const Match& match) { return match.is_sure && reaches_tip(match); });
      result.causes.at(end) = cause_of_end(pile, lies_in_other, run.depth);
    }
  }
  std::erase_if(pile.lays, [](const Lay& lay) { return lay.rank < Rank::best; });
  result.molecules = static_cast<std::size_t>(molecules_in(pile));
  result.length = pile.map.at(range.last) - pile.map.at(range.first);
  const std::vector<ConsensusSite> sites = measured_sites(pile, run.rates.usual);
  for (ConsensusSite site :
       std::span(sites).subspan(range.first, range.size() - (result.is_circle() ? 1 : 0))) {
    site.at -= pile.map.at(range.first);
    result.sites.push_back(site);
  }
  return result;
}

}  // namespace

std::vector<ConsensusMap> finish(std::vector<Pile> piles, const Run& run, const ForEach& for_each) {
  std::erase_if(piles, [&](const Pile& pile) { return is_scrap(pile, run.depth); });
  rank_lays(piles, run.molecules.size());
  std::ranges::for_each(piles, drop_borrowed_ends);
  const std::vector<EndMatches> matches = match_ends(maps_of(piles), run, for_each);
  std::vector<ConsensusMap> maps(piles.size());
  for_each(piles.size(),
           [&](std::size_t i) { maps[i] = finished(std::move(piles[i]), i, matches[i], run); });
  std::ranges::stable_sort(maps, std::greater{}, &ConsensusMap::length);
  return maps;
}

}  // namespace rescaf::assemble
