#include "assemble/finish/finish.hpp"

#include <algorithm>

#include "assemble/align/align_molecules.hpp"
#include "assemble/align/ranks.hpp"
#include "assemble/consensus/consensus.hpp"
#include "assemble/finish/parameters.hpp"
#include "assemble/merge/end_overlaps.hpp"
#include "assemble/parameters.hpp"
#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {
namespace {

/// Why the map's last end is where it is.
MapEndCause cause_of_end(const Pileup& pileup, bool lies_in_other, double usual_depth) {
  const DraftMap& map = pileup.map;
  const double depth =
      mean_over(depths(pileup),
                {map.first_from(std::max(map.length() - params::end_length, 0.0)), map.last()});
  if (pileup.causes[1] != MapEndCause::unknown) {
    return pileup.causes[1];
  }
  double ending = 0;
  double unlabelled = 0;
  double labelled = 0;
  for (const Alignment& alignment : pileup.alignments) {
    const double overhang =
        alignment.project(alignment.length, alignment.last(), map) - map.length();
    if (alignment.last().site + params::end_sites >= map.last() && overhang > -params::end_slack) {
      if (alignment.at.size() - alignment.last().label > params::leaving_labels) {
        ++labelled;
      } else {
        ++(overhang > params::unlabelled_length ? unlabelled : ending);
      }
    }
  }
  const bool do_molecules_end = 2 * (unlabelled + labelled) < ending;
  // The last sites of a chromosome may match another place by chance.
  if (lies_in_other && !do_molecules_end) {
    return MapEndCause::repeat;
  }
  if (depth < std::max(params::low_depth_fraction * usual_depth, params::low_depth)) {
    return MapEndCause::low_depth;
  }
  if (do_molecules_end) {
    return MapEndCause::molecules_end;
  }
  return unlabelled >= labelled ? MapEndCause::no_labels : MapEndCause::disagreement;
}

std::vector<ConsensusSite> measured_sites(const Pileup& pileup, const ErrorRates& rates) {
  const std::vector<double> spreads = interval_spreads(pileup, rates);
  std::vector<ConsensusSite> sites(pileup.map.sites.size());
  for (std::size_t site = 0; site < sites.size(); ++site) {
    sites[site] = {pileup.map.at(site), spreads[site]};
  }
  for (const Alignment& alignment : pileup.alignments) {
    const AlignmentSpan span(alignment, pileup.map);
    const std::size_t first = std::max<std::size_t>(span.first, params::break_sites);
    for (std::size_t site = first - params::break_sites;
         site <= std::min(span.last + params::break_sites, pileup.map.last()); ++site) {
      sites[site].coverage += site >= span.first && site <= span.last ? 1 : 0;
      sites[site].spanning += span.anchored.spans({site, site}) ? 1 : 0;
      sites[site].contradicting += span.contradicts(span.anchored, {site, site}) ? 1 : 0;
    }
    for (const ScoredPair& pair : alignment.core()) {
      ++sites[pair.site].occurrence;
    }
  }
  return sites;
}

double molecules_in(const Pileup& pileup) {
  MoleculeCounter all;
  for (const Alignment& alignment : pileup.alignments) {
    all.add_if(true, alignment.molecule);
  }
  return all.count();
}

/// Whether a map that meets itself is a tandem repeat. No molecule of a circle is longer than the
/// circle.
bool is_tandem(const Pileup& pileup, SiteRange turn) {
  const double most = params::max_turns * (pileup.map.at(turn.last) - pileup.map.at(turn.first));
  MoleculeCounter longer;
  for (const Alignment& alignment : pileup.alignments) {
    longer.add_if(
        pileup.map.at(alignment.last().site) - pileup.map.at(alignment.first().site) > most,
        alignment.molecule);
  }
  return longer.count() >= std::max(params::min_spanning_molecules,
                                    params::min_spanning_fraction * molecules_in(pileup));
}

/// A small map that has few molecules, or lies in the middle of molecules that agree on nothing
/// else.
bool is_spurious(const Pileup& pileup, double usual_depth) {
  const std::size_t sites = pileup.map.sites.size();
  const double depth = mean_over(depths(pileup, AlignmentRank::primary), {0, pileup.map.last()});
  const auto hanging = std::ranges::count_if(pileup.alignments, [](const Alignment& alignment) {
    return alignment.labels().size() < alignment.at.size() / 2;
  });
  return (2 * hanging > std::ssize(pileup.alignments) && sites < params::spurious_map_sites) ||
         (sites < params::small_map_sites && depth < params::min_small_map_fraction * usual_depth);
}

/// A chance similarity lets the molecules of another region extend a map, until they leave it too.
/// This trims the ends that only such molecules cover.
void trim_ends_from_other_copies(Pileup& pileup) {
  const std::vector<double> own = depths(pileup, AlignmentRank::best);
  SiteRange range{0, pileup.map.last()};
  const auto is_from_other_copy = [&](std::size_t end, std::size_t site) {
    return own[site] == 0 && pileup.causes.at(end) != MapEndCause::repeat &&
           !pileup.map.is_unrolled && range.size() > params::min_sites;
  };
  while (is_from_other_copy(0, range.first)) {
    ++range.first;
  }
  while (is_from_other_copy(1, range.last)) {
    --range.last;
  }
  if (range.size() < own.size()) {
    pileup = slice(pileup, range);
  }
}

ConsensusMap finished(Pileup pileup, std::size_t number, const EndOverlaps& overlaps,
                      const RunData& run) {
  ConsensusMap result;
  SiteRange range{0, pileup.map.last()};
  if (const auto round = one_turn(number, pileup.map, overlaps); round && pileup.map.is_unrolled) {
    range = *round;
    result.causes.fill(is_tandem(pileup, range) ? MapEndCause::repeat : MapEndCause::circle);
  } else {
    for (std::size_t end = 0; end < 2; ++end) {
      reverse_pileup(pileup);
      const bool lies_in_other = std::ranges::any_of(
          overlaps.at(end),
          [](const EndOverlap& overlap) { return overlap.is_confident && reaches_tip(overlap); });
      result.causes.at(end) = cause_of_end(pileup, lies_in_other, run.depth);
    }
  }
  std::erase_if(pileup.alignments,
                [](const Alignment& alignment) { return alignment.rank < AlignmentRank::best; });
  result.molecules = static_cast<std::size_t>(molecules_in(pileup));
  result.length = pileup.map.at(range.last) - pileup.map.at(range.first);
  const std::vector<ConsensusSite> sites = measured_sites(pileup, run.rates.usual);
  for (ConsensusSite site :
       std::span(sites).subspan(range.first, range.size() - (result.is_circle() ? 1 : 0))) {
    site.at -= pileup.map.at(range.first);
    result.sites.push_back(site);
  }
  return result;
}

}  // namespace

std::vector<ConsensusMap> finish_maps(std::vector<Pileup> pileups, const RunData& run,
                                      const ForEach& for_each) {
  std::erase_if(pileups, [&](const Pileup& pileup) { return is_spurious(pileup, run.depth); });
  rank_alignments(pileups, run.molecules.size());
  std::ranges::for_each(pileups, trim_ends_from_other_copies);
  const std::vector<EndOverlaps> overlaps = find_end_overlaps(maps_of(pileups), run, for_each);
  std::vector<ConsensusMap> maps(pileups.size());
  for_each(pileups.size(),
           [&](std::size_t i) { maps[i] = finished(std::move(pileups[i]), i, overlaps[i], run); });
  std::ranges::stable_sort(maps, std::greater{}, &ConsensusMap::length);
  return maps;
}

}  // namespace rescaf::assemble
