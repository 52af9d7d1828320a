#include "scaffold/layout/overhangs.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <vector>

#include "scaffold/align/end_checker.hpp"
#include "scaffold/gap_fill/gaps.hpp"
#include "scaffold/layout/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// The sites of `bases` bp from one end of the piece inwards.
EndSites end_of_piece(const ContigPiece& piece, Side side, double bases,
                      const AlignedDraft& aligned_draft) {
  const Position from = side == Side::head ? piece.bases().start : piece.bases().end;
  return end_sites_of(
      aligned_draft.contigs[piece.contig], static_cast<double>(from),
      -outwards(side) * std::clamp(bases, 0.0, static_cast<double>(piece.bases().length())));
}

double bases_beyond_map(const MapInterval& place, Side side, const GuideMaps& guide) {
  const double beyond = (side == Side::head) != place.is_reversed
                            ? -place.start
                            : place.end - guide.maps[place.map].length;
  return beyond / guide.stretches[place.map];
}

/// Finds how far a piece hangs over a map's end, also if too little of it lies there to place it.
class Overhangs {
 public:
  Overhangs(const AlignedDraft& aligned_draft, const GapSearch& search, const Gaps& gaps)
      : aligned_draft_(&aligned_draft),
        search_(&search),
        map_ends_(search, at_map_ends(gaps), aligned_draft.contigs.size()),
        least_fit_(params::min_overhang_fit - std::log(gaps.density())) {}

  [[nodiscard]] EndSites at(const ContigPiece& piece, Side side) const {
    double bases = 0;
    if (piece.status == ContigStatus::placed) {
      bases = bases_beyond_map(
          side == Side::head ? piece.map_intervals.front() : piece.map_intervals.back(), side,
          aligned_draft_->guide);
    } else if (piece.status == ContigStatus::no_fit) {
      bases = by_other_end(piece, side == Side::head ? Side::tail : Side::head);
    }
    return end_of_piece(piece, side, bases, *aligned_draft_);
  }

 private:
  static std::vector<FreeStretch> at_map_ends(const Gaps& gaps) {
    std::vector<FreeStretch> ends;
    std::ranges::copy_if(gaps.stretches(), std::back_inserter(ends),
                         [](const FreeStretch& one) { return std::isinf(one.end - one.start); });
    return ends;
  }

  [[nodiscard]] double by_other_end(const ContigPiece& piece, Side other) const {
    const auto length = static_cast<double>(piece.bases().length());
    EndSites end_sites = end_of_piece(piece, other, length, *aligned_draft_);
    if (end_sites.resolved_sites.size() < 2 * params::min_contradicting_points) {
      return 0;
    }
    end_sites.length = end_sites.resolved_sites[params::min_contradicting_points] - 1;
    end_sites.resolved_sites.resize(params::min_contradicting_points);
    const Places places =
        search_->find(end_sites.resolved_sites, end_sites.length, map_ends_, least_fit_);
    return places.best.empty()
               ? 0
               : length - end_sites.length +
                     bases_beyond_map(places.best.front(), Side::tail, aligned_draft_->guide);
  }

  const AlignedDraft* aligned_draft_;
  const GapSearch* search_;
  FreeSpace map_ends_;
  double least_fit_;
};

}  // namespace

void flag_misplaced_overhangs(std::span<const ContigPiece> pieces, AlignedDraft& aligned_draft,
                              const GapSearch& search, const ForEach& for_each) {
  const Gaps gaps(pieces, aligned_draft.guide, aligned_draft.guide.spacing);
  const Overhangs overhangs(aligned_draft, search, gaps);
  std::vector<EndSites> overhang_sites(2 * pieces.size());
  for_each(pieces.size(), [&](std::size_t i) {
    for (const Side side : {Side::head, Side::tail}) {
      overhang_sites[(2 * i) + index_of(side)] = overhangs.at(pieces[i], side);
    }
  });
  std::erase_if(overhang_sites, [](const EndSites& end_sites) {
    return end_sites.resolved_sites.size() < params::min_overhang_sites;
  });
  if (overhang_sites.empty()) {
    return;
  }
  const FreeSpace space(search, gaps.stretches(), overhang_sites.size());
  const double least_fit = params::min_overhang_fit - std::log(gaps.density());
  std::vector<std::optional<MapInterval>> places(overhang_sites.size());
  for_each(overhang_sites.size(), [&](std::size_t i) {
    // The false join may lie anywhere in the overhang, so it is shortened until it fits.
    for (EndSites& end_sites = overhang_sites[i];
         !places[i] && end_sites.resolved_sites.size() >= params::min_overhang_sites;
         end_sites.resolved_sites.pop_back()) {
      if (const Places found =
              search.find(end_sites.resolved_sites, end_sites.length, space, least_fit);
          !found.best.empty()) {
        places[i] = found.best.front();
      }
      end_sites.length = end_sites.resolved_sites.back() - 1;
    }
  });
  for (const std::optional<MapInterval>& place : places) {
    if (place) {
      aligned_draft.guide.maps[place->map].suspect_regions.push_back(
          {SuspectRegion::Cause::fork, place->start, place->end, std::nullopt});
    }
  }
}

}  // namespace rescaf
