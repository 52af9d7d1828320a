#include "scaffold/joins.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/arrange.hpp"

namespace rescaf {
namespace {

/// A piece's number times two, and 1 more for its tail.
using PieceEnd = std::size_t;

struct Join {
  PieceEnd to;
  Position gap;
};

using Joins = std::vector<std::optional<Join>>;

/// Per map, the places where contigs from both sides break. There the map is the likelier culprit.
std::vector<std::vector<double>> doubted_places(std::span<const Piece> pieces, std::size_t maps) {
  struct Departure {
    double at;
    double reach;
  };
  std::vector<std::array<std::vector<Departure>, 2>> departures(maps);  // leftwards and rightwards
  for (const Piece& piece : pieces) {
    for (std::size_t i = 0; i + 1 < piece.parts.size() && piece.fate != Fate::overlapped; ++i) {
      const std::optional<BaseRange>& interval = piece.parts[i].break_after;
      for (const bool is_before : {true, false}) {
        if (const auto& place = piece.parts[is_before ? i : i + 1].place; interval && place) {
          const bool goes_right = is_before != place->is_reversed;
          departures[place->map]
              .at(goes_right ? 1 : 0)
              .push_back({goes_right ? place->end : place->start,
                          static_cast<double>(interval->length())});
        }
      }
    }
  }
  std::vector<std::vector<double>> doubted(maps);
  for (std::size_t map = 0; map < maps; ++map) {
    for (const Departure& left : departures[map][0]) {
      for (const Departure& right : departures[map][1]) {
        if (std::abs(left.at - right.at) < left.reach + right.reach) {
          doubted[map].push_back((left.at + right.at) / 2);
        }
      }
    }
  }
  return doubted;
}

/// The end of a piece that a footprint shows to its right or its left neighbour, if it may join.
std::optional<PieceEnd> open_end(const Laid& laid, bool to_the_right,
                                 std::span<const Piece> pieces) {
  const Piece& piece = pieces[laid.piece];
  const std::size_t side = to_the_right != laid.footprint.is_reversed ? 1 : 0;
  const bool is_outermost = laid.number == side * (piece.footprints.size() - 1);
  return is_outermost && piece.may_join.at(side) ? std::optional((2 * laid.piece) + side)
                                                 : std::nullopt;
}

Joins find_joins(std::span<const Piece> pieces, const Guide& guide) {
  const auto doubted = doubted_places(pieces, guide.maps.size());
  Joins joins(2 * pieces.size());
  for (const std::vector<Laid>& laid : by_map(pieces, guide.maps.size())) {
    for (std::size_t i = 1; i < laid.size(); ++i) {
      const Footprint& left = laid[i - 1].footprint;
      const Footprint& right = laid[i].footprint;
      const auto from = open_end(laid[i - 1], true, pieces);
      const auto to = open_end(laid[i], false, pieces);
      const auto lies_between = [&](double at) { return at > left.end && at < right.start; };
      if (from && to && std::ranges::none_of(doubted[left.map], lies_between)) {
        const Position gap = std::llround((right.start - left.end) / guide.stretches[left.map]);
        joins[*from] = {*to, gap};
        joins[*to] = {*from, gap};
      }
    }
  }
  return joins;
}

/// The end at which the scaffold of a piece begins. A circle is opened at its widest gap.
PieceEnd find_start(PieceEnd end, Joins& joins) {
  const PieceEnd first = end;
  std::pair<PieceEnd, Join> widest{end, {end, -max_position}};
  while (const std::optional<Join> join = joins[end]) {
    widest = join->gap > widest.second.gap ? std::pair(end, *join) : widest;
    end = join->to ^ 1U;
    if (end == first) {
      joins[widest.first] = joins[widest.second.to] = std::nullopt;
      return widest.first;
    }
  }
  return end;
}

}  // namespace

std::vector<Scaffold> join_pieces(std::span<const Piece> pieces, const Guide& guide) {
  Joins joins = find_joins(pieces, guide);
  std::vector<bool> is_used(pieces.size());
  std::vector<Scaffold> scaffolds;
  for (const std::vector<Laid>& on_map : by_map(pieces, guide.maps.size())) {
    for (const Laid& laid : on_map) {
      if (is_used[laid.piece]) {
        continue;
      }
      Scaffold& scaffold = scaffolds.emplace_back();
      const PieceEnd left_end = (2 * laid.piece) + (laid.footprint.is_reversed ? 1 : 0);
      for (std::optional<Join> join({find_start(left_end, joins), 0}); join;
           join = joins[join->to ^ 1U]) {
        scaffold.push_back({join->to / 2, join->to % 2 == 1, join->gap});
        is_used[join->to / 2] = true;
      }
      scaffold.front().is_reversed = scaffold.front().is_reversed && scaffold.size() > 1;
    }
  }
  return scaffolds;
}

}  // namespace rescaf
