#include "assemble/doubles.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

class Undoubler {
 public:
  /// Drops the maps that others hold.
  Undoubler(std::span<const Map> maps, std::span<const EndMatches> matches)
      : maps_(maps), matches_(matches), shortest_first_(maps.size()) {
    std::iota(shortest_first_.begin(), shortest_first_.end(), 0);
    std::ranges::stable_sort(shortest_first_, {}, [&](std::size_t i) { return maps[i].length(); });
    for (const Map& map : maps) {
      left_.emplace_back(SiteRange{0, map.last()});
    }
    for (const std::size_t number : shortest_first_) {
      if (doubled_sites(number, 0, false) + tuned::ragged_sites >= maps[number].sites.size()) {
        left_[number].reset();
      }
    }
  }

  void weigh(std::span<const Pile> piles, double usual_depth) {
    for (const std::size_t number : shortest_first_) {
      if (is_detour(number, depths(piles[number]), usual_depth)) {
        left_[number].reset();
      }
    }
    for (const std::size_t number : shortest_first_) {
      for (std::size_t end = 0; end < 2; ++end) {
        trim(piles[number], number, end, usual_depth);
      }
    }
  }

  Remains left() && { return std::move(left_); }

 private:
  void trim(const Pile& pile, std::size_t number, std::size_t end, double usual_depth) {
    const Map& map = pile.map;
    std::optional<SiteRange>& range = left_[number];
    if (!range || map.is_unrolled || pile.causes.at(end) == EndCause::repeat) {
      return;
    }
    const std::size_t doubled = std::min(doubled_sites(number, end, true), map.last());
    const auto [first, last] = std::minmax({from_end(map, end, 0), from_end(map, end, doubled)});
    if (doubled == 0 || mean_over(depths(pile), {first, last}) > tuned::repeat_depth * usual_depth) {
      return;
    }
    if (range->size() < doubled + tuned::least_sites) {
      range.reset();
    } else if (end == 0) {
      range->first = last;
    } else {
      range->last = first;
    }
  }

  [[nodiscard]] bool is_left(const Match& match) const {
    const std::optional<SiteRange>& range = left_[match.map];
    return range && match.on_other().first + tuned::ragged_sites >= range->first &&
           match.on_other().last <= range->last + tuned::ragged_sites;
  }

  /// How many sites from an end on stand elsewhere too.
  [[nodiscard]] std::size_t doubled_sites(std::size_t number, std::size_t end,
                                          bool also_in_itself) const {
    std::size_t reached = 0;
    for (const Match& match : matches_[number].at(end)) {
      if (match.outer.own > reached + (reached == 0 ? tuned::ragged_sites : tuned::bubble_sites)) {
        break;
      }
      std::size_t inner = match.inner.own;
      if (match.map == number) {
        const std::size_t one = from_end(maps_[number], end, match.outer.other);
        // It must keep the other copy, which may overlap this one.
        inner = one > match.outer.own && also_in_itself
                    ? std::min(inner, match.end_behind() == end ? one / 2 : inner)
                    : 0;
      }
      reached = is_left(match) && inner > 0 ? std::max(reached, inner + 1) : reached;
    }
    return reached;
  }

  /// Whether it leaves a longer map, and comes back to it soon after.
  [[nodiscard]] bool is_detour(std::size_t number, std::span<const double> depth, double usual_depth) const {
    for (const Match& out : matches_[number][0]) {
      for (const Match& back : matches_[number][1]) {
        if (out.map != back.map || out.map == number || !reaches_tip(out) || !reaches_tip(back) ||
            !is_left(out) || !is_left(back) || out.end_behind() == back.end_behind()) {
          continue;
        }
        const Map& other = maps_[out.map];
        const double direction = back.end_behind() == 0 ? 1 : -1;
        const double bypassed = direction * (other.at(back.inner.other) - other.at(out.inner.other));
        const double reach = direction * (other.at(back.outer.other) - other.at(out.outer.other));
        const SiteRange own{out.inner.own, from_end(maps_[number], 1, back.inner.own)};
        if (other.length() >= maps_[number].length() && reach > 0 &&
            bypassed < tuned::longest_end_bubble && (own.last < own.first + tuned::bubble_sites || mean_over(depth, own) < tuned::haplotype_depth * usual_depth)) {
          return true;
        }
      }
    }
    return false;
  }

  std::span<const Map> maps_;
  std::span<const EndMatches> matches_;
  std::vector<std::size_t> shortest_first_;
  Remains left_;
};

}  // namespace

Remains without_held(std::span<const Map> maps, std::span<const EndMatches> matches) {
  return Undoubler(maps, matches).left();
}

Remains without_doubles(std::span<const Pile> piles, std::span<const Map> maps,
                        std::span<const EndMatches> matches, double usual_depth) {
  Undoubler undoubler(maps, matches);
  undoubler.weigh(piles, usual_depth);
  return std::move(undoubler).left();
}

}  // namespace rescaf::assemble
