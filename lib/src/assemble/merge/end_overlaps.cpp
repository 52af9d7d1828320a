#include "assemble/merge/end_overlaps.hpp"

#include <algorithm>

#include "assemble/align/aligner.hpp"
#include "assemble/merge/parameters.hpp"
#include "place/seed/parameters.hpp"

namespace rescaf::assemble {
namespace {

std::vector<EndOverlap> overlaps_of_end(std::span<const DraftMap> maps, std::size_t number,
                                        std::size_t end, const IndexedReference& reference,
                                        const RunData& run) {
  const DraftMap& map = maps[number];
  const std::size_t count = std::min(map.sites.size(), params::compared_sites);
  std::vector<double> labels(count);
  for (std::size_t site = 0; site < count; ++site) {
    labels[site] = run.rates.usual.model.scale *
                   std::abs(map.at(from_end(map, end, site)) - map.at(from_end(map, end, 0)));
  }
  Aligner& aligner = Aligner::with({labels, labels.back()}, reference.resolved_sites, run.rates);
  const Query& query = aligner.query();
  const int inwards = query.is_reversed(0) ? 1 : 0;
  std::vector<Alignment> alignments = aligner.find(reference.index);
  for (const std::uint32_t tip : {params::tip_sites, params::tip_sites / 2}) {
    aligner.seek(reference.index, query.on(inwards, {0, std::min(tip, query.size())}),
                 rescaf::params::thorough_effort, alignments);
  }
  std::vector<EndOverlap> overlaps;
  for (const Alignment& alignment : alignments) {
    const auto sites_of = [&](const ScoredPair& pair) {
      const std::uint32_t label =
          alignment.is_reversed ? query.size() - 1 - pair.label : pair.label;
      return OverlapPair{query.unmerged(inwards, {label, label + 1}).first, pair.site};
    };
    const auto is_itself = [&](const ScoredPair& pair) {
      return from_end(map, end, sites_of(pair).own) == pair.site;
    };
    if (alignment.map != number || alignment.is_reversed != (end == 1) ||
        std::ranges::none_of(alignment.core(), is_itself)) {
      overlaps.push_back(
          {alignment.map, alignment.score(),
           alignment.score() > aligner.chance_score() + params::confident_overlap_margin,
           sites_of(alignment.is_reversed ? alignment.last() : alignment.first()),
           sites_of(alignment.core()[alignment.core().size() / 2]),
           sites_of(alignment.is_reversed ? alignment.first() : alignment.last())});
    }
  }
  std::ranges::stable_sort(overlaps, {},
                           [](const EndOverlap& overlap) { return overlap.outer.own; });
  return overlaps;
}

}  // namespace

std::vector<EndOverlaps> find_end_overlaps(std::span<const DraftMap> maps, const RunData& run,
                                           const ForEach& for_each) {
  std::vector<EndOverlaps> overlaps(maps.size());
  const IndexedReference reference(as_reference(maps), run.rates.usual.model.resolution);
  for_each(2 * maps.size(), [&](std::size_t i) {
    overlaps[i / 2].at(i % 2) = overlaps_of_end(maps, i / 2, i % 2, reference, run);
  });
  return overlaps;
}

bool reaches_tip(const EndOverlap& overlap) {
  return overlap.outer.own <= params::max_unaligned_end_sites;
}

std::optional<SiteRange> one_turn(std::size_t number, const DraftMap& map,
                                  const EndOverlaps& overlaps) {
  std::optional<SiteRange> turn;
  for (const EndOverlap& overlap : overlaps[1]) {
    const SiteRange own{overlap.middle.other, from_end(map, 1, overlap.middle.own)};
    if (overlap.map == number && reaches_tip(overlap) && overlap.end_behind() == 0 &&
        own.first < own.last &&
        (overlap.inner.other <= params::max_unaligned_end_sites ||
         overlap.inner.own + params::max_unaligned_end_sites >= params::compared_sites) &&
        (!turn || own.size() < turn->size())) {
      turn = own;
    }
  }
  return turn;
}

}  // namespace rescaf::assemble
