#include "assemble/doubles.hpp"

#include <algorithm>

#include "assemble/laying.hpp"
#include "assemble/tuning.hpp"
#include "support/order.hpp"

namespace rescaf::assemble {
namespace {

using Remains = std::vector<std::optional<SiteRange>>;

std::vector<std::size_t> shortest_first(std::span<const Map> maps) {
  return largest_first(maps.size(), [&](std::size_t i) { return -maps[i].length(); });
}

/// How many sites from an end on lie in matches, each of which counts up to `sites_of` it.
template <class SitesOf>
std::size_t doubled_sites(std::span<const Match> matches, SitesOf sites_of) {
  std::size_t reached = 0;
  for (const Match& match : matches) {
    if (match.outer.own > reached + (reached == 0 ? tuned::ragged_sites : tuned::bubble_sites)) {
      break;
    }
    reached = std::max(reached, sites_of(match));
  }
  return reached;
}

SiteRange from_end(const Map& map, std::size_t end, SiteRange sites) {
  return end == 0 ? sites : SiteRange{map.last() - sites.last, map.last() - sites.first};
}

class Undoubler {
 public:
  Undoubler(std::span<const Pile> piles, std::span<const EndMatches> matches,
            const std::vector<bool>& is_held, double usual_depth)
      : piles_(piles), matches_(matches), usual_depth_(usual_depth) {
    for (std::size_t i = 0; i < piles.size(); ++i) {
      left_.push_back(is_held[i] ? std::nullopt : std::optional(SiteRange{0, piles[i].map.last()}));
      all_depths_.push_back(depths(piles[i]));
      own_depths_.push_back(depths(piles[i], Rank::best));
    }
  }

  void drop_if_allele(std::size_t number) {
    for (const Match& out : matches_[number][0]) {
      for (const Match& back : matches_[number][1]) {
        if (is_detour(number, out, back)) {
          left_[number].reset();
        }
      }
    }
  }

  void trim(std::size_t number, std::size_t end) {
    const Map& map = piles_[number].map;
    std::optional<SiteRange>& range = left_[number];
    if (!range || map.is_unrolled) {
      return;
    }
    // A palindrome by chance lets an end fold back, and looks like a repeat then.
    const bool ends_in_repeat = piles_[number].causes.at(end) == EndCause::repeat;
    const std::size_t doubled = doubled_sites(matches_[number].at(end), [&](const Match& match) {
      const bool is_fold = match.map == number && match.end_behind() == end;
      return (is_fold || !ends_in_repeat) && match.is_sure && is_left(match) &&
                     !has_two_copies(number, end, match)
                 ? spare_sites(number, end, match)
                 : 0;
    });
    if (range->size() < doubled + tuned::least_sites) {
      range.reset();
    } else if (end == 0) {
      range->first = doubled;
    } else {
      range->last = map.last() - doubled;
    }
  }

  Remains left() && { return std::move(left_); }

 private:
  [[nodiscard]] bool is_left(const Match& match) const {
    const std::optional<SiteRange>& range = left_[match.map];
    return range && match.on_other().first + tuned::ragged_sites >= range->first &&
           match.on_other().last <= range->last + tuned::ragged_sites;
  }

  /// Exact copies have all molecules on each, and diverged ones may each have only their own.
  [[nodiscard]] bool has_two_copies(std::size_t number, std::size_t end, const Match& match) const {
    const SiteRange own = from_end(piles_[number].map, end, {match.outer.own, match.inner.own});
    const SiteRange other = match.on_other();
    return std::max(
               {mean_over(all_depths_[number], own), mean_over(all_depths_[match.map], other),
                mean_over(own_depths_[number], own) + mean_over(own_depths_[match.map], other)}) >
           tuned::repeat_depth * usual_depth_;
  }

  /// A map that meets itself must keep the other copy, which may overlap this one.
  [[nodiscard]] std::size_t spare_sites(std::size_t number, std::size_t end,
                                        const Match& match) const {
    if (match.map != number) {
      return match.inner.own + 1;
    }
    const std::size_t twin = assemble::from_end(piles_[number].map, end, match.outer.other);
    if (twin <= match.outer.own) {
      return 0;
    }
    return match.end_behind() == end ? std::min(match.inner.own, twin / 2) : match.inner.own;
  }

  /// Whether it leaves a longer map and comes back to it soon after, with half of the molecules.
  [[nodiscard]] bool is_detour(std::size_t number, const Match& out, const Match& back) const {
    if (out.map != back.map || out.map == number || !reaches_tip(out) || !reaches_tip(back) ||
        !is_left(out) || !is_left(back) || out.end_behind() == back.end_behind()) {
      return false;
    }
    const Map& map = piles_[number].map;
    const Map& other = piles_[out.map].map;
    const double direction = back.end_behind() == 0 ? 1 : -1;
    const double bypassed = direction * (other.at(back.inner.other) - other.at(out.inner.other));
    const double reach = direction * (other.at(back.outer.other) - other.at(out.outer.other));
    const SiteRange own{out.inner.own, map.last() - back.inner.own};
    return other.length() >= map.length() && reach > 0 && bypassed < tuned::longest_end_bubble &&
           (own.last < own.first + tuned::bubble_sites ||
            mean_over(all_depths_[number], own) < tuned::haplotype_depth * usual_depth_);
  }

  std::span<const Pile> piles_;
  std::span<const EndMatches> matches_;
  double usual_depth_;
  std::vector<std::vector<double>> all_depths_;
  std::vector<std::vector<double>> own_depths_;
  Remains left_;
};

Pile trimmed(Pile pile, SiteRange range) {
  if (range.size() == pile.map.sites.size()) {
    return pile;
  }
  Pile rest = slice(pile, range);
  rest.causes = {range.first > 0 ? EndCause::branch : pile.causes[0],
                 range.last < pile.map.last() ? EndCause::branch : pile.causes[1]};
  for (const Lay& lay : pile.lays) {
    if (lay.first().site + tuned::leaving_labels <= range.first ||
        lay.last().site >= range.last + tuned::leaving_labels) {
      rest.shunned.push_back(lay.molecule);
    }
  }
  return rest;
}

}  // namespace

std::vector<bool> held_maps(std::span<const Map> maps, std::span<const EndMatches> matches) {
  std::vector<bool> is_held(maps.size());
  for (const std::size_t number : shortest_first(maps)) {
    const std::size_t doubled = doubled_sites(matches[number][0], [&](const Match& match) {
      // A tiny map has no sure match, but one by chance must not fill in for a longer one's own
      // sites.
      const bool counts = match.is_sure || reaches_tip(match);
      return counts && match.map != number && !is_held[match.map] ? match.inner.own + 1 : 0;
    });
    is_held[number] = doubled > 0 && doubled + tuned::ragged_sites >= maps[number].sites.size();
  }
  return is_held;
}

std::vector<Pile> without_doubles(std::vector<Pile> piles, Alleles alleles, const Run& run,
                                  const ForEach& for_each) {
  const std::vector<Map> maps = maps_of(piles);
  const std::vector<EndMatches> matches = match_ends(maps, run, for_each);
  const std::vector<std::size_t> order = shortest_first(maps);
  Undoubler undoubler(piles, matches, held_maps(maps, matches), run.depth);
  for (const std::size_t number :
       std::span(order).first(alleles == Alleles::kept ? 0 : order.size())) {
    undoubler.drop_if_allele(number);
  }
  for (const std::size_t number : order) {
    undoubler.trim(number, 0);
    undoubler.trim(number, 1);
  }
  const Remains left = std::move(undoubler).left();
  std::vector<Pile> kept;
  for (std::size_t i = 0; i < piles.size(); ++i) {
    if (const std::optional<SiteRange>& range = left[i]) {
      kept.push_back(trimmed(std::move(piles[i]), *range));
    }
  }
  return kept;
}

}  // namespace rescaf::assemble
