#include "assemble/merge/redundancy.hpp"

#include <algorithm>

#include "assemble/align/align_molecules.hpp"
#include "assemble/merge/parameters.hpp"
#include "assemble/parameters.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::assemble {
namespace {

using Remains = std::vector<std::optional<SiteRange>>;

std::vector<std::size_t> shortest_first(std::span<const DraftMap> maps) {
  return largest_first(maps.size(), [&](std::size_t i) { return -maps[i].length(); });
}

/// How many sites from an end inwards lie in overlaps. `sites_of` says how far each overlap counts.
template <class SitesOf>
std::size_t redundant_sites(std::span<const EndOverlap> overlaps, SitesOf sites_of) {
  std::size_t reached = 0;
  for (const EndOverlap& overlap : overlaps) {
    if (overlap.outer.own >
        reached + (reached == 0 ? params::max_unaligned_end_sites : params::bubble_sites)) {
      break;
    }
    reached = std::max(reached, sites_of(overlap));
  }
  return reached;
}

SiteRange from_end(const DraftMap& map, std::size_t end, SiteRange sites) {
  return end == 0 ? sites : SiteRange{map.last() - sites.last, map.last() - sites.first};
}

class RedundancyRemover {
 public:
  RedundancyRemover(std::span<const Pileup> pileups, std::span<const EndOverlaps> overlaps,
                    const std::vector<bool>& is_contained, double usual_depth)
      : pileups_(pileups), overlaps_(overlaps), usual_depth_(usual_depth) {
    for (std::size_t i = 0; i < pileups.size(); ++i) {
      left_.push_back(is_contained[i] ? std::nullopt
                                      : std::optional(SiteRange{0, pileups[i].map.last()}));
      all_depths_.push_back(depths(pileups[i]));
      own_depths_.push_back(depths(pileups[i], AlignmentRank::best));
    }
  }

  void drop_if_allele(std::size_t number) {
    for (const EndOverlap& out : overlaps_[number][0]) {
      for (const EndOverlap& back : overlaps_[number][1]) {
        if (is_allelic_bubble(number, out, back)) {
          left_[number].reset();
        }
      }
    }
  }

  void trim(std::size_t number, std::size_t end) {
    const DraftMap& map = pileups_[number].map;
    std::optional<SiteRange>& range = left_[number];
    if (!range || map.is_unrolled) {
      return;
    }
    // A chance palindrome can make an end fold back, which then looks like a repeat.
    const bool ends_in_repeat = pileups_[number].causes.at(end) == MapEndCause::repeat;
    const std::size_t redundant =
        redundant_sites(overlaps_[number].at(end), [&](const EndOverlap& overlap) {
          const bool is_fold = overlap.map == number && overlap.end_behind() == end;
          return (is_fold || !ends_in_repeat) && overlap.is_confident && is_left(overlap) &&
                         !has_two_copies(number, end, overlap)
                     ? spare_sites(number, end, overlap)
                     : 0;
        });
    if (range->size() < redundant + params::min_sites) {
      range.reset();
    } else if (end == 0) {
      range->first = redundant;
    } else {
      range->last = map.last() - redundant;
    }
  }

  Remains left() && { return std::move(left_); }

 private:
  [[nodiscard]] bool is_left(const EndOverlap& overlap) const {
    const std::optional<SiteRange>& range = left_[overlap.map];
    return range && overlap.on_other().first + params::max_unaligned_end_sites >= range->first &&
           overlap.on_other().last <= range->last + params::max_unaligned_end_sites;
  }

  /// Exact copies have all molecules on each, and diverged ones may each have only their own.
  [[nodiscard]] bool has_two_copies(std::size_t number, std::size_t end,
                                    const EndOverlap& overlap) const {
    const SiteRange own =
        from_end(pileups_[number].map, end, {overlap.outer.own, overlap.inner.own});
    const SiteRange other = overlap.on_other();
    return std::max(
               {mean_over(all_depths_[number], own), mean_over(all_depths_[overlap.map], other),
                mean_over(own_depths_[number], own) + mean_over(own_depths_[overlap.map], other)}) >
           params::repeat_depth * usual_depth_;
  }

  /// A map that meets itself must keep the other copy, which may overlap this one.
  [[nodiscard]] std::size_t spare_sites(std::size_t number, std::size_t end,
                                        const EndOverlap& overlap) const {
    if (overlap.map != number) {
      return overlap.inner.own + 1;
    }
    const std::size_t twin = assemble::from_end(pileups_[number].map, end, overlap.outer.other);
    if (twin <= overlap.outer.own) {
      return 0;
    }
    return overlap.end_behind() == end ? std::min(overlap.inner.own, twin / 2) : overlap.inner.own;
  }

  /// Whether the map leaves a longer one and returns to it soon after, with half of the molecules.
  [[nodiscard]] bool is_allelic_bubble(std::size_t number, const EndOverlap& out,
                                       const EndOverlap& back) const {
    if (out.map != back.map || out.map == number || !reaches_tip(out) || !reaches_tip(back) ||
        !is_left(out) || !is_left(back) || out.end_behind() == back.end_behind()) {
      return false;
    }
    const DraftMap& map = pileups_[number].map;
    const DraftMap& other = pileups_[out.map].map;
    const double direction = back.end_behind() == 0 ? 1 : -1;
    const double bypassed = direction * (other.at(back.inner.other) - other.at(out.inner.other));
    const double reach = direction * (other.at(back.outer.other) - other.at(out.outer.other));
    const SiteRange own{out.inner.own, map.last() - back.inner.own};
    return other.length() >= map.length() && reach > 0 && bypassed < params::max_end_bubble &&
           (own.last < own.first + params::bubble_sites ||
            mean_over(all_depths_[number], own) < params::haplotype_depth * usual_depth_);
  }

  std::span<const Pileup> pileups_;
  std::span<const EndOverlaps> overlaps_;
  double usual_depth_;
  std::vector<std::vector<double>> all_depths_;
  std::vector<std::vector<double>> own_depths_;
  Remains left_;
};

Pileup trimmed(Pileup pileup, SiteRange range) {
  if (range.size() == pileup.map.sites.size()) {
    return pileup;
  }
  Pileup rest = slice(pileup, range);
  rest.causes = {range.first > 0 ? MapEndCause::branch : pileup.causes[0],
                 range.last < pileup.map.last() ? MapEndCause::branch : pileup.causes[1]};
  for (const Alignment& alignment : pileup.alignments) {
    if (alignment.first().site + params::leaving_labels <= range.first ||
        alignment.last().site >= range.last + params::leaving_labels) {
      rest.avoided_templates.push_back(alignment.molecule);
    }
  }
  return rest;
}

}  // namespace

std::vector<bool> contained_maps(std::span<const DraftMap> maps,
                                 std::span<const EndOverlaps> overlaps) {
  std::vector<bool> is_contained(maps.size());
  for (const std::size_t number : shortest_first(maps)) {
    const std::size_t redundant =
        redundant_sites(overlaps[number][0], [&](const EndOverlap& overlap) {
          // A tiny map has no confident overlap, so one that reaches its tip counts too. A chance
          // overlap further in must not.
          const bool counts = overlap.is_confident || reaches_tip(overlap);
          return counts && overlap.map != number && !is_contained[overlap.map]
                     ? overlap.inner.own + 1
                     : 0;
        });
    is_contained[number] =
        redundant > 0 && redundant + params::max_unaligned_end_sites >= maps[number].sites.size();
  }
  return is_contained;
}

std::vector<Pileup> without_redundancy(std::vector<Pileup> pileups, Alleles alleles,
                                       const RunData& run, const ForEach& for_each) {
  const std::vector<DraftMap> maps = maps_of(pileups);
  const std::vector<EndOverlaps> overlaps = find_end_overlaps(maps, run, for_each);
  const std::vector<std::size_t> order = shortest_first(maps);
  RedundancyRemover remover(pileups, overlaps, contained_maps(maps, overlaps), run.depth);
  for (const std::size_t number :
       std::span(order).first(alleles == Alleles::kept ? 0 : order.size())) {
    remover.drop_if_allele(number);
  }
  for (const std::size_t number : order) {
    remover.trim(number, 0);
    remover.trim(number, 1);
  }
  const Remains left = std::move(remover).left();
  std::vector<Pileup> kept;
  for (std::size_t i = 0; i < pileups.size(); ++i) {
    if (const std::optional<SiteRange>& range = left[i]) {
      kept.push_back(trimmed(std::move(pileups[i]), *range));
    }
  }
  return kept;
}

}  // namespace rescaf::assemble
