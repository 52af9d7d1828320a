#include "scaffold/arrange.hpp"

#include <algorithm>

#include "scaffold/tuning.hpp"

namespace rescaf {
namespace {

/// Assemblers leave overlaps between neighbours, and a short one does not put their order in doubt.
bool may_follow(const Footprint& left, const Footprint& right) {
  const double shorter = std::min(left.length(), right.length());
  return left.end - right.start <=
         std::min(left.slack + right.slack + (tuned::overlap_share * shorter),
                  tuned::most_overlap_share * shorter);
}

/// Weighted interval scheduling, with `may_follow` in the place of disjointness.
std::vector<bool> best_layout(std::span<const Laid> laid) {
  struct Best {
    double evidence = 0;
    std::size_t last = SIZE_MAX;
  };
  std::vector<Best> before(laid.size());        // the best layout that each may follow
  std::vector<Best> of_first(laid.size() + 1);  // and that of the first so many
  for (std::size_t i = 0; i < laid.size(); ++i) {
    const Footprint& own = laid[i].footprint;
    std::size_t clear = i;
    for (; clear > 0 && laid[clear - 1].footprint.end > own.start; --clear) {
      const Footprint& other = laid[clear - 1].footprint;
      if (const double evidence = before[clear - 1].evidence + other.evidence;
          evidence > before[i].evidence && may_follow(other, own)) {
        before[i] = {evidence, clear - 1};
      }
    }
    before[i] = std::ranges::max(before[i], of_first[clear], {}, &Best::evidence);
    of_first[i + 1] = std::ranges::max(of_first[i], Best{before[i].evidence + own.evidence, i}, {},
                                       &Best::evidence);
  }
  std::vector<bool> is_kept(laid.size());
  for (std::size_t i = of_first.back().last; i != SIZE_MAX; i = before[i].last) {
    is_kept[i] = true;
  }
  return is_kept;
}

}  // namespace

std::vector<std::vector<Laid>> by_map(std::span<const Piece> pieces, std::size_t maps) {
  std::vector<std::vector<Laid>> laid(maps);
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    for (std::size_t number = 0; const Footprint& footprint : pieces[piece].footprints) {
      laid[footprint.map].push_back({footprint, piece, number++});
    }
  }
  for (std::vector<Laid>& own : laid) {
    std::ranges::stable_sort(own, {}, [](const Laid& one) { return one.footprint.end; });
  }
  return laid;
}

void arrange(std::span<Piece> pieces, std::size_t maps) {
  for (bool is_settled = false; !is_settled;) {
    std::vector<std::size_t> losers;
    for (const std::vector<Laid>& laid : by_map(pieces, maps)) {
      const std::vector<bool> is_kept = best_layout(laid);
      for (std::size_t i = 0; i < laid.size(); ++i) {
        if (!is_kept[i]) {
          losers.push_back(laid[i].piece);
        }
      }
    }
    // A piece that loses on one of its maps frees the others, so those go first.
    const auto is_on_one_map = [&](std::size_t piece) {
      return pieces[piece].footprints.size() == 1;
    };
    is_settled = std::ranges::all_of(losers, is_on_one_map);
    if (!is_settled) {
      std::erase_if(losers, is_on_one_map);
    }
    for (const std::size_t piece : losers) {
      pieces[piece].leave_out(Fate::overlapped);
    }
  }
}

}  // namespace rescaf
