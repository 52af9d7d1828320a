#include "scaffold/pieces.hpp"

#include <algorithm>

#include "scaffold/junctions.hpp"

namespace rescaf {
namespace {

/// A ContigPart in the making. Without pairs, it has no place.
struct Run {
  Match match;
  BaseRange bases;
  std::optional<BaseRange> break_after;

  [[nodiscard]] bool has_place() const { return !match.pairs.empty(); }
};

void absorb(Match& match, const Match& next) {
  match.pairs.insert(match.pairs.end(), next.pairs.begin(), next.pairs.end());
  match.evidence += next.evidence;
  match.confidence = std::max(match.confidence, next.confidence);
}

/// Tiles a contig with runs, which end at a break or where it passes from one map to another.
std::vector<Run> runs_of(const MatchedContig& contig, const Junctions& junctions) {
  const auto length = static_cast<Position>(contig.length);
  std::vector<Run> runs{{{}, {0, length}, std::nullopt}};
  const auto end_run = [&](const Parting& parting, bool is_break) {
    const Position cut = std::min(std::max(parting.cut, runs.back().bases.start + 1), length - 1);
    runs.back().bases.end = cut;
    runs.back().break_after = is_break ? std::optional(parting.interval) : std::nullopt;
    runs.push_back({{}, {cut, length}, std::nullopt});
  };
  for (const Match& match : contig.matches) {
    const Match last = runs.back().match;
    if (last.pairs.empty()) {
      if (junctions.is_contradicted(match, Side::head)) {
        end_run(junctions.parting(match, Side::head), true);
      }
    } else if (junctions.continues(last, match)) {
      absorb(runs.back().match, match);
      continue;
    } else if (const bool is_break = !junctions.changes_maps(last, match);
               !is_break || !junctions.are_apart(last, match)) {
      end_run(Junctions::parting(last, match), is_break);
    } else {
      if (!junctions.leaves_map(last, Side::tail)) {
        end_run(junctions.parting(last, Side::tail), true);
      }
      if (!junctions.leaves_map(match, Side::head)) {
        end_run(junctions.parting(match, Side::head), true);
      }
    }
    runs.back().match = match;
  }
  if (runs.back().has_place() && junctions.is_contradicted(runs.back().match, Side::tail)) {
    end_run(junctions.parting(runs.back().match, Side::tail), true);
  }
  Position placed = 0;
  for (const Run& run : runs) {
    placed += run.has_place() ? run.bases.length() : 0;
  }
  // A contig from beyond the maps may hold a copy of a repeat that is on them.
  return static_cast<double>(placed) > tuned::least_placed_share * contig.length
             ? runs
             : std::vector<Run>{{{}, {0, length}, std::nullopt}};
}

/// The matches that lead from the first run to the last, one per map; none if there is no way.
/// Breaks within do not bar the way if the contig returns to its place, as after an inversion.
std::vector<Match> way_through(std::span<const Run> runs, const Junctions& junctions) {
  std::vector<Match> way{runs.front().match};
  for (auto at = runs.begin(); at + 1 != runs.end();) {
    if (!at->break_after) {
      way.push_back((++at)->match);
      continue;
    }
    at = std::find_if(at + 1, runs.end(), [&](const Run& run) {
      return run.has_place() && junctions.continues(way.back(), run.match);
    });
    if (at == runs.end()) {
      return {};
    }
    absorb(way.back(), at->match);
  }
  return way;
}

void place(Piece& piece, std::span<const Run> runs, const Junctions& junctions) {
  // An end that contradicts the map, and fits nowhere else, can only end a scaffold.
  piece.may_join = {runs.front().has_place(), runs.back().has_place()};
  runs = runs.first(runs.size() - (piece.may_join[1] ? 0 : 1)).subspan(piece.may_join[0] ? 0 : 1);
  const BaseRange agreeing{runs.front().bases.start, runs.back().bases.end};
  if (piece.may_join[0] || piece.may_join[1]) {
    for (const Match& match : way_through(runs, junctions)) {
      piece.footprints.push_back(junctions.footprint(match, agreeing));
    }
  }
  piece.fate = piece.footprints.empty() ? Fate::misassembled : Fate::placed;
}

Piece make_piece(std::span<const Run> runs, const Junctions& junctions) {
  Piece piece;
  for (const Run& run : runs) {
    piece.parts.push_back(
        {run.bases,
         run.has_place() ? std::optional(junctions.footprint(run.match, run.bases)) : std::nullopt,
         run.break_after});
  }
  if (std::ranges::any_of(runs, &Run::has_place)) {
    place(piece, runs, junctions);
  }
  return piece;
}

}  // namespace

std::vector<Piece> make_pieces(const Matching& matching, const GapSearch& search, bool cuts) {
  const Junctions::Occupants occupants = Junctions::occupants_of(matching);
  std::vector<Piece> pieces;
  for (std::uint32_t number = 0; number < matching.contigs.size(); ++number) {
    const MatchedContig& contig = matching.contigs[number];
    const Junctions junctions(matching, occupants, search, number);
    const std::vector<Run> runs = runs_of(contig, junctions);
    for (auto first = runs.begin(), last = first; last != runs.end(); ++last) {
      if (last + 1 != runs.end() && !(cuts && last->break_after)) {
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
    }
  }
  return pieces;
}

}  // namespace rescaf
