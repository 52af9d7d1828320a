#include "scaffold/align/over_gaps.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/align/end_checker.hpp"
#include "scaffold/align/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// The block's sites nearest to `start`, as pairs from there outwards. It is empty if the block is
/// not found.
std::vector<PositionPair> find_block(double start, double end, const ContigAlignment& alignment,
                                     Side side, const AlignedContig& contig, const GuideMaps& guide,
                                     const GapSearch& search) {
  const auto [resolved_sites, length] = end_sites_of(contig, start, end - start);
  if (resolved_sites.size() < params::min_block_sites) {
    return {};
  }
  const PositionPair& last = alignment.outermost(side);
  const double onwards = outwards(side) * alignment.direction();
  const double room = std::abs(start - last.contig) + params::largest_indel;
  const auto [low, high] = std::minmax({last.map, last.map + (onwards * (room + length))});
  const FreeStretch stretch{alignment.map, low, high};
  Places places = search.find(resolved_sites, length, {&stretch, 1}, std::log(room));
  std::erase_if(places.best,
                [&](const MapInterval& place) { return place.is_reversed != (onwards < 0); });
  const double alternative = places.best.size() > 1 ? places.best[1].evidence : std::log(room);
  if (places.best.empty() || places.best.front().evidence < alternative + params::block_lead) {
    return {};
  }
  const double origin = onwards < 0 ? places.best.front().end : places.best.front().start;
  std::vector<PositionPair> pairs;
  for (const double site : resolved_sites) {
    const double on_map = origin + (onwards * guide.stretches[alignment.map] * site);
    if (on_map >= 0 && on_map <= guide.maps[alignment.map].length) {
      pairs.push_back({start + (outwards(side) * site), on_map, true});
    }
  }
  return pairs;
}

void extend(ContigAlignment& alignment, Side side, const AlignedContig& contig,
            const GuideMaps& guide, const GapSearch& search) {
  const double sure = clean_end(alignment, side, 2);
  const auto gaps = EndChecker(guide, search, contig).gaps_beyond(sure, side);
  if (gaps.empty()) {
    return;
  }
  std::erase_if(alignment.pairs, [&](const PositionPair& pair) {
    return outwards(side) * (pair.contig - gaps.front().first) > 0;
  });
  const double contig_end = side == Side::head ? 0 : contig.length;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const double end = i + 1 < gaps.size() ? gaps[i + 1].first : contig_end;
    std::vector<PositionPair> found =
        find_block(gaps[i].second, end, alignment, side, contig, guide, search);
    if (found.empty()) {
      continue;
    }
    if (side == Side::head) {
      alignment.pairs.front().is_clean = false;
      alignment.pairs.insert(alignment.pairs.begin(), found.rbegin(), found.rend());
    } else {
      found.front().is_clean = false;
      alignment.pairs.insert(alignment.pairs.end(), found.begin(), found.end());
    }
    // The rest of a long block is not known to fit.
    if (found.size() == params::max_searched_sites) {
      return;
    }
  }
}

}  // namespace

void extend_over_gaps(AlignedDraft& aligned_draft, const GapSearch& search) {
  for (AlignedContig& contig : aligned_draft.contigs) {
    if (!contig.alignments.empty()) {
      extend(contig.alignments.front(), Side::head, contig, aligned_draft.guide, search);
      extend(contig.alignments.back(), Side::tail, contig, aligned_draft.guide, search);
    }
  }
}

}  // namespace rescaf
