#include "scaffold/layout/arrange.hpp"

#include <algorithm>
#include <optional>

#include "scaffold/layout/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// What it costs that two neighbours overlap; nothing if they cannot be neighbours.
std::optional<double> overlap_cost(const MapInterval& left, const MapInterval& right,
                                   double map_length, double doubled_cost) {
  if (right.start <= left.start) {
    return std::nullopt;
  }
  const double shared = std::min(left.end, map_length) - std::max(right.start, 0.0);
  const double excused =
      std::min(left.slack + right.slack,
               params::max_excused_overlap_fraction * std::min(left.length(), right.length()));
  return (1 + doubled_cost) * std::max(shared - excused, 0.0);
}

/// Weighted interval scheduling, in which a base of the map that is covered twice is a loss.
std::vector<bool> best_layout(std::span<const PlacedInterval> placed, double map_length,
                              double doubled_cost) {
  struct Best {
    double worth = 0;
    std::size_t last = SIZE_MAX;
  };
  const auto worth_of = [&](const MapInterval& own) {
    return std::min(own.end, map_length) - std::max(own.start, 0.0) +
           (params::bases_per_evidence * own.evidence);
  };
  std::vector<Best> before(placed.size());        // the best layout that each may follow
  std::vector<Best> of_first(placed.size() + 1);  // the best layout of each prefix
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const MapInterval& own = placed[i].map_interval;
    std::size_t clear = i;
    for (; clear > 0 && placed[clear - 1].map_interval.end > own.start; --clear) {
      const MapInterval& other = placed[clear - 1].map_interval;
      if (const auto cost = overlap_cost(other, own, map_length, doubled_cost)) {
        const Best after_other{before[clear - 1].worth + worth_of(other) - *cost, clear - 1};
        before[i] = std::ranges::max(before[i], after_other, {}, &Best::worth);
      }
    }
    before[i] = std::ranges::max(before[i], of_first[clear], {}, &Best::worth);
    of_first[i + 1] =
        std::ranges::max(of_first[i], Best{before[i].worth + worth_of(own), i}, {}, &Best::worth);
  }
  std::vector<bool> is_kept(placed.size());
  for (std::size_t i = of_first.back().last; i != SIZE_MAX; i = before[i].last) {
    is_kept[i] = true;
  }
  return is_kept;
}

/// Where hardly any neighbours overlap, a contig that does is likelier a haplotig or a repeat.
bool are_overlaps_rare(std::span<const ContigPiece> pieces, const GuideMaps& guide) {
  double neighbours = 0;
  double overlapping = 0;
  for (std::size_t map = 0;
       const std::vector<PlacedInterval>& placed : by_map(pieces, guide.maps.size())) {
    const std::vector<bool> is_kept =
        best_layout(placed, guide.maps[map++].length, params::doubled_base_cost);
    const MapInterval* last = nullptr;
    for (std::size_t i = 0; i < placed.size(); ++i) {
      if (!is_kept[i]) {
        continue;
      }
      const MapInterval& own = placed[i].map_interval;
      neighbours += last != nullptr ? 1 : 0;
      overlapping +=
          last != nullptr && last->end - own.start > params::max_overlap + own.slack ? 1 : 0;
      last = &own;
    }
  }
  return overlapping + params::prior_overlaps < params::rare_overlap_fraction * neighbours;
}

}  // namespace

std::vector<std::vector<PlacedInterval>> by_map(std::span<const ContigPiece> pieces,
                                                std::size_t maps) {
  std::vector<std::vector<PlacedInterval>> placed(maps);
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    for (std::size_t number = 0; const MapInterval& map_interval : pieces[piece].map_intervals) {
      placed[map_interval.map].push_back({map_interval, piece, number++});
    }
  }
  for (std::vector<PlacedInterval>& own : placed) {
    std::ranges::stable_sort(own, {},
                             [](const PlacedInterval& one) { return one.map_interval.end; });
  }
  return placed;
}

void arrange(std::span<ContigPiece> pieces, const GuideMaps& guide) {
  double doubled_cost = params::doubled_base_cost;
  if (are_overlaps_rare(pieces, guide)) {
    doubled_cost = params::rare_doubled_base_cost;
    for (ContigPiece& piece : pieces) {
      std::ranges::replace(piece.end_support, EndSupport::fair, EndSupport::some);
    }
  }
  for (bool is_settled = false; !is_settled;) {
    std::vector<std::size_t> losers;
    for (std::size_t map = 0;
         const std::vector<PlacedInterval>& placed : by_map(pieces, guide.maps.size())) {
      const std::vector<bool> is_kept = best_layout(placed, guide.maps[map++].length, doubled_cost);
      for (std::size_t i = 0; i < placed.size(); ++i) {
        if (!is_kept[i]) {
          losers.push_back(placed[i].piece);
        }
      }
    }
    // A piece that loses on one of its maps frees the others, so those go first.
    const auto is_on_one_map = [&](std::size_t piece) {
      return pieces[piece].map_intervals.size() == 1;
    };
    is_settled = std::ranges::all_of(losers, is_on_one_map);
    if (!is_settled) {
      std::erase_if(losers, is_on_one_map);
    }
    for (const std::size_t piece : losers) {
      pieces[piece].leave_out(ContigStatus::overlapped);
    }
  }
}

}  // namespace rescaf
