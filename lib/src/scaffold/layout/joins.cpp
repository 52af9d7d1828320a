#include "scaffold/layout/joins.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "scaffold/layout/arrange.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

struct PieceEnd {
  [[nodiscard]] PieceEnd opposite() const {
    return {piece, side == Side::head ? Side::tail : Side::head};
  }
  bool operator==(const PieceEnd&) const = default;

  std::size_t piece;
  Side side;
};

struct PieceJoin {
  PieceEnd to;
  Position gap = 0;
  Position slack = 0;
};

/// What each end of each piece is joined to.
class JoinTable {
 public:
  explicit JoinTable(std::size_t pieces) : joins_(pieces) {}

  std::optional<PieceJoin>& at(PieceEnd end) { return joins_[end.piece].at(index_of(end.side)); }

 private:
  std::vector<std::array<std::optional<PieceJoin>, 2>> joins_;
};

PieceEnd left_end_of(const PlacedInterval& placed) {
  return {placed.piece, placed.map_interval.is_reversed ? Side::tail : Side::head};
}

/// Whether an end lies at this interval, and not on another map, and may be joined over the gap.
bool is_open(PieceEnd end, const PlacedInterval& placed, std::span<const ContigPiece> pieces,
             Position gap) {
  const ContigPiece& piece = pieces[end.piece];
  const EndSupport end_support = piece.end_support.at(index_of(end.side));
  const auto size = static_cast<double>(gap);
  return placed.number == (end.side == Side::head ? 0 : piece.map_intervals.size() - 1) &&
         end_support != EndSupport::none &&
         (end_support >= EndSupport::fair || size > -params::max_overlap) &&
         (end_support != EndSupport::little || is_narrow(size));
}

/// For each interval, whether a suspect region of the map bars its join with the one before.
std::vector<bool> barred_joins(std::span<const PlacedInterval> placed, const GuideMap& map) {
  std::vector<bool> is_barred(placed.size());
  for (const SuspectRegion& suspect_region : map.suspect_regions) {
    std::vector<std::size_t> touched;
    for (std::size_t i = 1; i < placed.size(); ++i) {
      const auto [low, high] =
          std::minmax(placed[i - 1].map_interval.end, placed[i].map_interval.start);
      // Neighbours that overlap across the whole region both span it.
      const bool is_spanned = placed[i - 1].map_interval.end > suspect_region.end &&
                              placed[i].map_interval.start < suspect_region.start;
      if (low <= suspect_region.end && high >= suspect_region.start && !is_spanned) {
        touched.push_back(i);
      }
    }
    // One missing join is enough to keep the two sides of a repeat apart.
    if (suspect_region.cause == SuspectRegion::Cause::short_overlap && !touched.empty()) {
      is_barred[touched[touched.size() / 2]] = true;
    }
    for (const std::size_t i : touched) {
      is_barred[i] = is_barred[i] || suspect_region.cause == SuspectRegion::Cause::fork ||
                     suspect_region.cause == SuspectRegion::Cause::unspanned;
    }
  }
  return is_barred;
}

JoinTable find_joins(std::span<const ContigPiece> pieces, const GuideMaps& guide) {
  JoinTable joins(pieces.size());
  for (std::size_t map = 0;
       const std::vector<PlacedInterval>& placed : by_map(pieces, guide.maps.size())) {
    const std::vector<bool> is_barred = barred_joins(placed, guide.maps[map]);
    for (std::size_t i = 1; i < placed.size(); ++i) {
      const PieceEnd from = left_end_of(placed[i - 1]).opposite();
      const PieceEnd to = left_end_of(placed[i]);
      const Position gap = std::llround(
          (placed[i].map_interval.start - placed[i - 1].map_interval.end) / guide.stretches[map]);
      if (is_open(from, placed[i - 1], pieces, gap) && is_open(to, placed[i], pieces, gap) &&
          !is_barred[i]) {
        const Position slack =
            std::llround(placed[i].map_interval.slack + placed[i - 1].map_interval.slack +
                         guide.slack(std::abs(static_cast<double>(gap))));
        joins.at(from) = {to, gap, slack};
        joins.at(to) = {from, gap, slack};
      }
    }
    ++map;
  }
  return joins;
}

/// The end at which the scaffold of a piece begins. A circle is opened at its widest gap.
PieceEnd find_start(PieceEnd end, JoinTable& joins) {
  const PieceEnd first = end;
  std::pair<PieceEnd, PieceJoin> widest{end, {end, -max_position}};
  while (const std::optional<PieceJoin> join = joins.at(end)) {
    widest = join->gap > widest.second.gap ? std::pair(end, *join) : widest;
    end = join->to.opposite();
    if (end == first) {
      joins.at(widest.first) = joins.at(widest.second.to) = std::nullopt;
      return widest.first;
    }
  }
  return end;
}

}  // namespace

std::vector<Scaffold> join_pieces(std::span<const ContigPiece> pieces, const GuideMaps& guide) {
  JoinTable joins = find_joins(pieces, guide);
  std::vector<bool> is_used(pieces.size());
  std::vector<Scaffold> scaffolds;
  for (const std::vector<PlacedInterval>& on_map : by_map(pieces, guide.maps.size())) {
    for (const PlacedInterval& placed : on_map) {
      if (is_used[placed.piece]) {
        continue;
      }
      Scaffold& scaffold = scaffolds.emplace_back();
      for (std::optional<PieceJoin> join({find_start(left_end_of(placed), joins), 0}); join;
           join = joins.at(join->to.opposite())) {
        scaffold.push_back({join->to.piece, join->to.side == Side::tail, join->gap, join->slack});
        is_used[join->to.piece] = true;
      }
      scaffold.front().is_reversed = scaffold.front().is_reversed && scaffold.size() > 1;
    }
  }
  return scaffolds;
}

}  // namespace rescaf
