#include "scaffold/layout/pieces.hpp"

#include <algorithm>

#include "scaffold/layout/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// A contig from beyond the maps may hold a copy of a repeat that is on them. Its own contigs then
/// mostly have that place.
bool holds_only_repeats(std::span<const ContigSection> sections, const BreakFinder& break_finder) {
  const auto length = static_cast<double>(sections.back().bases.end);
  double placed = 0;
  double taken = 0;
  for (const ContigSection& section : sections) {
    const double own = section.has_place() ? static_cast<double>(section.bases.length()) : 0;
    placed += own;
    taken += section.has_place() ? own * break_finder.fraction_covered(section.alignment) : 0;
  }
  if (placed == length || placed > params::max_repeat) {
    return false;
  }
  return placed > params::min_placed_fraction * length
             ? taken > params::max_taken_of_major * placed
             : taken > params::max_taken_of_minor * placed || placed < params::min_minor_part;
}

bool is_cut(const ContigSection& section) {
  return section.break_after && section.blame == Blame::contig;
}

/// An alignment, and the bases of the contig that it places.
struct PathStep {
  ContigAlignment alignment;
  BaseRange bases;
};

/// The alignments that lead from the first section to the last, or none if there is no such path. A
/// break does not bar the path if the contig returns to its place, as after an inversion, or
/// follows the haplotype that the guide maps leave out.
std::vector<PathStep> path_through(std::span<const ContigSection> sections,
                                   const BreakFinder& break_finder) {
  const Position end = sections.back().bases.end;
  std::vector<PathStep> path{{sections.front().alignment, {sections.front().bases.start, end}}};
  for (auto at = sections.begin(); at + 1 != sections.end();) {
    if (!at->break_after) {
      path.push_back({(++at)->alignment, path.back().bases});
      continue;
    }
    const auto back = std::find_if(at + 1, sections.end(), [&](const ContigSection& section) {
      return section.has_place() &&
             break_finder.continues(path.back().alignment, section.alignment);
    });
    if (back != sections.end()) {
      append_alignment(path.back().alignment, (at = back)->alignment);
      continue;
    }
    const auto next = std::ranges::find_if(at + 1, sections.end(), &ContigSection::has_place);
    if (next == sections.end() || std::any_of(at, next, [](const ContigSection& section) {
          return section.blame != Blame::nobody;
        })) {
      return {};
    }
    path.back().bases.end = at->bases.end;
    at = next;
    path.push_back({at->alignment, {at->bases.start, end}});
  }
  return path;
}

void place(ContigPiece& piece, std::span<const ContigSection> sections,
           const BreakFinder& break_finder) {
  const ContigStatus otherwise = std::ranges::any_of(sections.first(sections.size() - 1), is_cut)
                                     ? ContigStatus::misassembled
                                     : ContigStatus::in_doubt;
  // An end that contradicts the map, and fits nowhere else, can only end a scaffold.
  const auto support_of = [&](const ContigSection& section, Side side) {
    return section.has_place() ? break_finder.support_of_end(section.alignment, section.bases, side)
                               : EndSupport::none;
  };
  piece.end_support = {support_of(sections.front(), Side::head),
                       support_of(sections.back(), Side::tail)};
  const std::size_t first = sections.front().has_place() ? 0 : 1;
  const std::size_t end = sections.size() - (sections.back().has_place() ? 0 : 1);
  if (first == 0 || end == sections.size()) {
    sections = sections.first(end).subspan(first);
    for (const PathStep& step : path_through(sections, break_finder)) {
      piece.map_intervals.push_back(break_finder.map_interval(step.alignment, step.bases));
    }
  }
  piece.status = piece.map_intervals.empty() ? otherwise : ContigStatus::placed;
}

ContigPiece make_piece(std::span<const ContigSection> sections, const BreakFinder& break_finder) {
  ContigPiece piece;
  for (const ContigSection& section : sections) {
    piece.parts.push_back({section.bases,
                           section.has_place() ? std::optional(break_finder.map_interval(
                                                     section.alignment, section.bases))
                                               : std::nullopt,
                           section.blame == Blame::nobody ? std::nullopt : section.break_after,
                           section.blame == Blame::contig ? Blame::contig : Blame::doubt,
                           {}});
  }
  if (std::ranges::any_of(sections, &ContigSection::has_place)) {
    place(piece, sections, break_finder);
  }
  return piece;
}

}  // namespace

std::vector<ContigPiece> make_pieces(const AlignedDraft& aligned_draft, const GapSearch& search,
                                     std::span<const std::vector<BreakBlame>> blames, bool cuts) {
  const BreakFinder::CoveredIntervals covered = BreakFinder::covered_intervals(aligned_draft);
  std::vector<ContigPiece> pieces;
  for (std::uint32_t number = 0; number < aligned_draft.contigs.size(); ++number) {
    const AlignedContig& contig = aligned_draft.contigs[number];
    const BreakFinder break_finder(aligned_draft, covered, search, number);
    std::vector<ContigSection> sections = sections_of(contig, break_finder, blames[number]);
    if (holds_only_repeats(sections, break_finder)) {
      sections = {{{}, {0, sections.back().bases.end}, std::nullopt}};
    }
    for (auto first = sections.begin(), last = first; last != sections.end(); ++last) {
      if (last + 1 != sections.end() && !(cuts && is_cut(*last))) {
        continue;
      }
      ContigPiece& piece = pieces.emplace_back(make_piece({first, last + 1}, break_finder));
      piece.contig = number;
      if (contig.length == 0) {
        piece.status = ContigStatus::empty;
      } else if (piece.status == ContigStatus::no_fit && contig.fits_twice) {
        piece.status = ContigStatus::ambiguous;
      }
      first = last + 1;
      if (first != sections.end()) {
        first->bases.start += std::min(last->n_after, first->bases.length() - 1);
      }
    }
  }
  return pieces;
}

}  // namespace rescaf
