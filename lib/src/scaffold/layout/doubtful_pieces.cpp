#include "scaffold/layout/doubtful_pieces.hpp"

#include <algorithm>

#include "scaffold/layout/arrange.hpp"
#include "scaffold/layout/parameters.hpp"

namespace rescaf {
namespace {

bool is_doubtful(const ContigPiece& piece, const AlignedContig& contig) {
  // Beyond a gap, an end is doubtful for its distance alone.
  const EndSupport doubtful = contig.n_runs.empty() ? EndSupport::little : EndSupport::none;
  return piece.map_intervals.size() == 1 && std::ranges::min(piece.end_support) <= doubtful &&
         piece.map_intervals.front().length() < params::shortest_with_doubtful_end;
}

bool abuts_with_supported_end(const PlacedInterval& own, std::span<const PlacedInterval> all,
                              const ContigPiece& piece) {
  const auto is_supported = [&](bool is_left) {
    const Side side = is_left != own.map_interval.is_reversed ? Side::head : Side::tail;
    return piece.end_support.at(index_of(side)) > EndSupport::little;
  };
  return std::ranges::any_of(all, [&](const PlacedInterval& other) {
    return (is_supported(true) && is_narrow(own.map_interval.start - other.map_interval.end)) ||
           (is_supported(false) && is_narrow(other.map_interval.start - own.map_interval.end));
  });
}

}  // namespace

void unplace_doubtful(std::span<ContigPiece> pieces, const AlignedDraft& aligned_draft) {
  for (const std::vector<PlacedInterval>& placed :
       by_map(pieces, aligned_draft.guide.maps.size())) {
    for (const PlacedInterval& own : placed) {
      ContigPiece& piece = pieces[own.piece];
      if (!is_doubtful(piece, aligned_draft.contigs[piece.contig]) ||
          abuts_with_supported_end(own, placed, piece)) {
        continue;
      }
      piece.leave_out(piece.parts.size() == 1 ? ContigStatus::no_fit : ContigStatus::ambiguous);
      if (piece.status == ContigStatus::no_fit) {
        piece.parts.front().place.reset();
        piece.end_support = {EndSupport::full, EndSupport::full};
      }
    }
  }
}

}  // namespace rescaf
