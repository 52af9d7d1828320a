#include "scaffold/pieces.hpp"

#include <algorithm>

namespace rescaf {
namespace {

/// A contig from beyond the maps may hold a copy of a repeat that is on them. Its own contigs then
/// mostly have that place.
bool holds_only_repeats(std::span<const Run> runs, const Junctions& junctions) {
  const auto length = static_cast<double>(runs.back().bases.end);
  double placed = 0;
  double taken = 0;
  for (const Run& run : runs) {
    const double own = run.has_place() ? static_cast<double>(run.bases.length()) : 0;
    placed += own;
    taken += run.has_place() ? own * junctions.share_taken(run.match) : 0;
  }
  if (placed == length || placed > tuned::longest_repeat) {
    return false;
  }
  return placed > tuned::least_placed_share * length
             ? taken > tuned::most_taken_of_major * placed
             : taken > tuned::most_taken_of_minor * placed || placed < tuned::least_minor_part;
}

bool is_cut(const Run& run) {
  return run.break_after && run.blame == Blame::contig;
}

/// A match, and the bases that are laid out by it.
struct Leg {
  Match match;
  BaseRange bases;
};

/// The legs that lead from the first run to the last; none if there is no way. Breaks within do not
/// bar the way if the contig returns to its place, as after an inversion, or follows the haplotype
/// that the guide leaves out.
std::vector<Leg> way_through(std::span<const Run> runs, const Junctions& junctions) {
  const Position end = runs.back().bases.end;
  std::vector<Leg> way{{runs.front().match, {runs.front().bases.start, end}}};
  for (auto at = runs.begin(); at + 1 != runs.end();) {
    if (!at->break_after) {
      way.push_back({(++at)->match, way.back().bases});
      continue;
    }
    const auto back = std::find_if(at + 1, runs.end(), [&](const Run& run) {
      return run.has_place() && junctions.continues(way.back().match, run.match);
    });
    if (back != runs.end()) {
      absorb(way.back().match, (at = back)->match);
      continue;
    }
    const auto next = std::ranges::find_if(at + 1, runs.end(), &Run::has_place);
    if (next == runs.end() ||
        std::any_of(at, next, [](const Run& run) { return run.blame != Blame::nobody; })) {
      return {};
    }
    way.back().bases.end = at->bases.end;
    at = next;
    way.push_back({at->match, {at->bases.start, end}});
  }
  return way;
}

void place(Piece& piece, std::span<const Run> runs, const Junctions& junctions) {
  const Fate otherwise = std::ranges::any_of(runs.first(runs.size() - 1), is_cut)
                             ? Fate::misassembled
                             : Fate::in_doubt;
  // An end that contradicts the map, and fits nowhere else, can only end a scaffold.
  const auto trust_in = [&](const Run& run, Side side) {
    return run.has_place() ? junctions.trust_in_end(run.match, run.bases, side) : Trust::none;
  };
  piece.trust = {trust_in(runs.front(), Side::head), trust_in(runs.back(), Side::tail)};
  const std::size_t first = runs.front().has_place() ? 0 : 1;
  const std::size_t end = runs.size() - (runs.back().has_place() ? 0 : 1);
  if (first == 0 || end == runs.size()) {
    runs = runs.first(end).subspan(first);
    for (const Leg& leg : way_through(runs, junctions)) {
      piece.footprints.push_back(junctions.footprint(leg.match, leg.bases));
    }
  }
  piece.fate = piece.footprints.empty() ? otherwise : Fate::placed;
}

Piece make_piece(std::span<const Run> runs, const Junctions& junctions) {
  Piece piece;
  for (const Run& run : runs) {
    piece.parts.push_back(
        {run.bases,
         run.has_place() ? std::optional(junctions.footprint(run.match, run.bases)) : std::nullopt,
         run.blame == Blame::nobody ? std::nullopt : run.break_after,
         run.blame == Blame::contig ? Blame::contig : Blame::doubt,
         {}});
  }
  if (std::ranges::any_of(runs, &Run::has_place)) {
    place(piece, runs, junctions);
  }
  return piece;
}

}  // namespace

std::vector<Piece> make_pieces(const Matching& matching, const GapSearch& search,
                               std::span<const std::vector<Verdict>> verdicts, bool cuts) {
  const Junctions::Occupants occupants = Junctions::occupants_of(matching);
  std::vector<Piece> pieces;
  for (std::uint32_t number = 0; number < matching.contigs.size(); ++number) {
    const MatchedContig& contig = matching.contigs[number];
    const Junctions junctions(matching, occupants, search, number);
    std::vector<Run> runs = runs_of(contig, junctions, verdicts[number]);
    if (holds_only_repeats(runs, junctions)) {
      runs = {{{}, {0, runs.back().bases.end}, std::nullopt}};
    }
    for (auto first = runs.begin(), last = first; last != runs.end(); ++last) {
      if (last + 1 != runs.end() && !(cuts && is_cut(*last))) {
        continue;
      }
      Piece& piece = pieces.emplace_back(make_piece({first, last + 1}, junctions));
      piece.contig = number;
      if (contig.length == 0) {
        piece.fate = Fate::empty;
      } else if (piece.fate == Fate::no_fit && contig.fits_twice) {
        piece.fate = Fate::ambiguous;
      }
      first = last + 1;
      if (first != runs.end()) {
        first->bases.start += std::min(last->n_after, first->bases.length() - 1);
      }
    }
  }
  return pieces;
}

}  // namespace rescaf
