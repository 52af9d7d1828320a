#include "scaffold/overhangs.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <vector>

#include "scaffold/contig_ends.hpp"
#include "scaffold/gaps.hpp"

namespace rescaf {
namespace {

/// So many bases from an end of the piece inwards.
Lead end_of_piece(const Piece& piece, Side side, double bases, const Matching& matching) {
  const Position from = side == Side::head ? piece.bases().start : piece.bases().end;
  return lead_of(
      matching.contigs[piece.contig], static_cast<double>(from),
      -outwards(side) * std::clamp(bases, 0.0, static_cast<double>(piece.bases().length())));
}

double bases_beyond_map(const Footprint& place, Side side, const Guide& guide) {
  const double beyond = (side == Side::head) != place.is_reversed
                            ? -place.start
                            : place.end - guide.maps[place.map].length;
  return beyond / guide.stretches[place.map];
}

/// Finds how far a piece hangs over a map's end, also if too little of it lies there to place it.
class Overhangs {
 public:
  Overhangs(const Matching& matching, const GapSearch& search, const Gaps& gaps)
      : matching_(&matching),
        search_(&search),
        map_ends_(search, at_map_ends(gaps), matching.contigs.size()),
        least_fit_(tuned::least_overhang_fit - std::log(gaps.density())) {}

  [[nodiscard]] Lead at(const Piece& piece, Side side) const {
    double bases = 0;
    if (piece.fate == Fate::placed) {
      bases =
          bases_beyond_map(side == Side::head ? piece.footprints.front() : piece.footprints.back(),
                           side, matching_->guide);
    } else if (piece.fate == Fate::no_fit) {
      bases = by_other_end(piece, side == Side::head ? Side::tail : Side::head);
    }
    return end_of_piece(piece, side, bases, *matching_);
  }

 private:
  static std::vector<FreeStretch> at_map_ends(const Gaps& gaps) {
    std::vector<FreeStretch> ends;
    std::ranges::copy_if(gaps.stretches(), std::back_inserter(ends),
                         [](const FreeStretch& one) { return std::isinf(one.end - one.start); });
    return ends;
  }

  [[nodiscard]] double by_other_end(const Piece& piece, Side other) const {
    const auto length = static_cast<double>(piece.bases().length());
    Lead lead = end_of_piece(piece, other, length, *matching_);
    if (lead.marks.size() < 2 * tuned::telling_marks) {
      return 0;
    }
    lead.length = lead.marks[tuned::telling_marks] - 1;
    lead.marks.resize(tuned::telling_marks);
    const Places places = search_->find(lead.marks, lead.length, map_ends_, least_fit_);
    return places.best.empty()
               ? 0
               : length - lead.length +
                     bases_beyond_map(places.best.front(), Side::tail, matching_->guide);
  }

  const Matching* matching_;
  const GapSearch* search_;
  FreeSpace map_ends_;
  double least_fit_;
};

}  // namespace

void mark_stray_overhangs(std::span<const Piece> pieces, Matching& matching,
                          const GapSearch& search, const ForEach& for_each) {
  const Gaps gaps(pieces, matching.guide, matching.guide.spacing);
  const Overhangs overhangs(matching, search, gaps);
  std::vector<Lead> leads(2 * pieces.size());
  for_each(pieces.size(), [&](std::size_t i) {
    for (const Side side : {Side::head, Side::tail}) {
      leads[(2 * i) + index_of(side)] = overhangs.at(pieces[i], side);
    }
  });
  std::erase_if(leads,
                [](const Lead& lead) { return lead.marks.size() < tuned::least_overhang_marks; });
  if (leads.empty()) {
    return;
  }
  const FreeSpace space(search, gaps.stretches(), leads.size());
  const double least_fit = tuned::least_overhang_fit - std::log(gaps.density());
  std::vector<std::optional<Footprint>> places(leads.size());
  for_each(leads.size(), [&](std::size_t i) {
    // The false join may lie anywhere in the overhang, so it is shortened until it fits.
    for (Lead& lead = leads[i]; !places[i] && lead.marks.size() >= tuned::least_overhang_marks;
         lead.marks.pop_back()) {
      if (const Places found = search.find(lead.marks, lead.length, space, least_fit);
          !found.best.empty()) {
        places[i] = found.best.front();
      }
      lead.length = lead.marks.back() - 1;
    }
  });
  for (const std::optional<Footprint>& place : places) {
    if (place) {
      matching.guide.maps[place->map].flaws.push_back(
          {Flaw::Kind::fork, place->start, place->end, std::nullopt});
    }
  }
}

}  // namespace rescaf
