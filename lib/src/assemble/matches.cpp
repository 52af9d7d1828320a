#include "assemble/matches.hpp"

#include <algorithm>

#include "assemble/aligner.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

std::vector<Match> matches_of_end(std::span<const Map> maps, std::size_t number, std::size_t end,
                                  const IndexedReference& reference, const Run& run) {
  const Map& map = maps[number];
  const std::size_t count = std::min(map.sites.size(), tuned::compared_sites);
  std::vector<double> labels(count);
  for (std::size_t site = 0; site < count; ++site) {
    labels[site] = run.rates.usual.model.scale *
                   std::abs(map.at(from_end(map, end, site)) - map.at(from_end(map, end, 0)));
  }
  Aligner& aligner = Aligner::with({labels, labels.back()}, reference.marks, run.rates);
  const Query& query = aligner.query();
  const int inwards = query.is_reversed(0) ? 1 : 0;
  std::vector<Lay> lays = aligner.find(reference.index);
  for (const std::uint32_t tip : {tuned::tip_sites, tuned::tip_sites / 2}) {
    aligner.seek(reference.index, query.on(inwards, {0, std::min(tip, query.size())}),
                 rescaf::tuned::thorough, lays);
  }
  std::vector<Match> matches;
  for (const Lay& lay : lays) {
    const auto sites_of = [&](const Pair& pair) {
      const std::uint32_t label = lay.is_reversed ? query.size() - 1 - pair.label : pair.label;
      return SitePair{query.unmerged(inwards, {label, label + 1}).first, pair.site};
    };
    const auto is_itself = [&](const Pair& pair) {
      return from_end(map, end, sites_of(pair).own) == pair.site;
    };
    if (lay.map != number || lay.is_reversed != (end == 1) ||
        std::ranges::none_of(lay.firm(), is_itself)) {
      matches.push_back({lay.map, lay.score(),
                         lay.score() > aligner.chance_score() + tuned::sure_match_margin,
                         sites_of(lay.is_reversed ? lay.last() : lay.first()),
                         sites_of(lay.firm()[lay.firm().size() / 2]),
                         sites_of(lay.is_reversed ? lay.first() : lay.last())});
    }
  }
  std::ranges::stable_sort(matches, {}, [](const Match& match) { return match.outer.own; });
  return matches;
}

}  // namespace

std::vector<EndMatches> match_ends(std::span<const Map> maps, const Run& run,
                                   const ForEach& for_each) {
  std::vector<EndMatches> matches(maps.size());
  const IndexedReference reference(as_reference(maps), run.rates.usual.model.resolution);
  for_each(2 * maps.size(), [&](std::size_t i) {
    matches[i / 2].at(i % 2) = matches_of_end(maps, i / 2, i % 2, reference, run);
  });
  return matches;
}

bool reaches_tip(const Match& match) {
  return match.outer.own <= tuned::ragged_sites;
}

std::optional<SiteRange> one_turn(std::size_t number, const Map& map, const EndMatches& matches) {
  std::optional<SiteRange> turn;
  for (const Match& match : matches[1]) {
    const SiteRange own{match.middle.other, from_end(map, 1, match.middle.own)};
    if (match.map == number && reaches_tip(match) && match.end_behind() == 0 &&
        own.first < own.last &&
        (match.inner.other <= tuned::ragged_sites ||
         match.inner.own + tuned::ragged_sites >= tuned::compared_sites) &&
        (!turn || own.size() < turn->size())) {
      turn = own;
    }
  }
  return turn;
}

}  // namespace rescaf::assemble
