#include "assemble/split/repeats.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/parameters.hpp"
#include "assemble/split/copy_markers.hpp"
#include "assemble/split/forks.hpp"
#include "assemble/split/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::assemble {
namespace {

class RepeatFinder {
 public:
  RepeatFinder(const Pileup& pileup, std::span<const AlignmentSpan> spans, const RunData& run)
      : pileup_(&pileup),
        map_(&pileup.map),
        rates_(&run.rates.usual),
        spans_(spans),
        usual_depth_(run.depth),
        depths_(depths(pileup)),
        own_depths_(depths(pileup, AlignmentRank::best)),
        forks_(forks_of(pileup, spans, run)),
        is_explained_(forks_.size()) {}

  std::vector<SiteRange> find() {
    explain_forks();
    std::vector<SiteRange> repeats;
    for (std::size_t entry = 0; entry < forks_.size(); ++entry) {
      for (std::size_t exit = entry + 1; forks_[entry].is_entry && exit < forks_.size() &&
                                         length_of(between(entry, exit)) < params::max_repeat;
           ++exit) {
        if (!forks_[exit].is_entry && is_repeat(entry, exit) && !is_crossed(between(entry, exit))) {
          repeats.push_back(between(entry, exit));
          break;
        }
      }
    }
    for (std::size_t fork = 0; fork < forks_.size(); ++fork) {
      const auto holds_fork = [site = forks_[fork].site](SiteRange repeat) {
        return site + params::fork_reach >= repeat.first &&
               site <= repeat.last + params::fork_reach;
      };
      if (!is_explained_[fork] && std::ranges::none_of(repeats, holds_fork)) {
        add_half_seen_repeat(forks_[fork], repeats);
      }
    }
    std::ranges::stable_sort(repeats, {}, &SiteRange::size);
    return repeats;
  }

 private:
  [[nodiscard]] SiteRange between(std::size_t fork, std::size_t later) const {
    return {forks_[fork].site, forks_[later].site};
  }
  [[nodiscard]] double length_of(SiteRange range) const {
    return map_->at(range.last) - map_->at(range.first);
  }
  [[nodiscard]] bool is_crossed(SiteRange repeat) const {
    return support_on(spans_, repeat).holds(usual_depth_) ||
           are_copies_phased(*pileup_, spans_, repeat, *rates_) || is_whole_duplication(repeat);
  }

  /// Two copies in a row can be passed in one way only, and the depth tells that there is no third.
  [[nodiscard]] bool is_whole_duplication(SiteRange repeat) const {
    const double own_depth = mean_over(own_depths_, repeat) / depth_around(repeat);
    if (own_depth < params::min_duplication_depth || own_depth > params::max_duplication_depth ||
        is_deep(repeat, params::two_copies_depth)) {
      return false;
    }
    double foreign_molecules = 0;
    double from_beside = 0;
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      if (Fork{repeat.first, true}.is_taken_by(spans_[i]) ||
          Fork{repeat.last, false}.is_taken_by(spans_[i])) {
        ++foreign_molecules;
        from_beside += fits_better_nearby(pileup_->alignments[i]) ? 1 : 0;
      }
    }
    return from_beside > params::min_fraction_from_adjacent_copy * foreign_molecules;
  }

  /// Whether its molecule fits better near by, in the same direction.
  [[nodiscard]] bool fits_better_nearby(const Alignment& foreign) const {
    return std::ranges::any_of(
        std::ranges::equal_range(pileup_->alignments, foreign.molecule, {}, &Alignment::molecule),
        [&](const Alignment& better) {
          const double shift =
              better.project(0, better.first(), *map_) - foreign.project(0, foreign.first(), *map_);
          return better.is_reversed == foreign.is_reversed && better.score() > foreign.score() &&
                 !leaves_before(better, *map_) && !leaves_after(better, *map_) &&
                 std::abs(shift) < params::max_shallow_repeat;
        });
  }
  [[nodiscard]] bool is_deep(SiteRange range, double times = params::repeat_depth) const {
    return mean_over(depths_, range) > times * depth_around(range);
  }

  /// The usual depth, or less on a sex chromosome.
  [[nodiscard]] double depth_around(SiteRange range) const {
    const std::size_t first = std::max(range.first, params::around_sites) - params::around_sites;
    const std::size_t end = std::min(range.last + params::around_sites, depths_.size());
    std::vector<double> around;
    for (std::size_t site = first; site < end; ++site) {
      if (site <= range.first || site >= range.last) {
        around.push_back(depths_[site]);
      }
    }
    return std::min(usual_depth_, quantile_of(around));
  }

  /// Pairs forks off as spanned repeats or as variants, the nearest first.
  void explain_forks() {
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t one = 0; one < forks_.size(); ++one) {
      for (std::size_t other = one + 1;
           other < forks_.size() && length_of(between(one, other)) < params::max_shallow_repeat;
           ++other) {
        if (forks_[one].is_entry != forks_[other].is_entry) {
          pairs.emplace_back(one, other);
        }
      }
    }
    std::ranges::stable_sort(
        pairs, {}, [&](const auto& pair) { return length_of(between(pair.first, pair.second)); });
    for (const auto& [one, other] : pairs) {
      const SiteRange range = between(one, other);
      if (!is_explained_[one] && !is_explained_[other] &&
          (forks_[one].is_entry ? is_crossed(range) : is_bubble(range))) {
        is_explained_[one] = is_explained_[other] = true;
      }
    }
  }

  /// Whether an exit and a later entry are a variant: the other haplotype lacks what lies between,
  /// or that is very short.
  [[nodiscard]] bool is_bubble(SiteRange range) const {
    return range.size() <= params::bubble_sites ||
           (length_of(range) < params::max_bubble && mean_over(depths_, range) < usual_depth_);
  }

  [[nodiscard]] bool is_repeat(std::size_t entry, std::size_t exit) const {
    const SiteRange range = between(entry, exit);
    if (!is_explained_[entry] && !is_explained_[exit] &&
        length_of(range) < params::max_shallow_repeat) {
      return true;
    }
    // Two repeats with a unique stretch between them are not one.
    for (std::size_t fork = entry + 1; fork + 1 < exit; ++fork) {
      const SiteRange inner = between(fork, fork + 1);
      if (!forks_[fork].is_entry && forks_[fork + 1].is_entry &&
          inner.size() > params::bubble_sites && !is_deep(inner)) {
        return false;
      }
    }
    return is_deep(range);
  }

  /// At a low depth, a repeat's other fork may go unseen. It lies beyond the molecules of this one
  /// that fit better elsewhere.
  void add_half_seen_repeat(Fork fork, std::vector<SiteRange>& repeats) const {
    SiteRange range{fork.site, fork.site};
    double foreign_molecules = 0;
    for (const AlignmentSpan& span : spans_) {
      if (fork.is_taken_by(span) && !span.is_best) {
        ++foreign_molecules;
        range = fork.is_entry ? SiteRange{range.first, std::max(range.last, span.last)}
                              : SiteRange{std::min(range.first, span.first), range.last};
      }
    }
    const SiteRange to_end =
        fork.is_entry ? SiteRange{fork.site, map_->last()} : SiteRange{0, fork.site};
    if (foreign_molecules >= params::min_spanning_molecules &&
        is_deep(range, params::lone_fork_depth) && !is_deep(to_end) && !is_crossed(range)) {
      repeats.push_back(range);
    }
  }

  const Pileup* pileup_;
  const DraftMap* map_;
  const ErrorRates* rates_;
  std::span<const AlignmentSpan> spans_;
  double usual_depth_;
  std::vector<double> depths_;
  std::vector<double> own_depths_;
  std::vector<Fork> forks_;
  /// The fork has a partner, with which it bounds a spanned repeat or a variant.
  std::vector<bool> is_explained_;
};

}  // namespace

std::vector<SiteRange> unspanned_repeats(const Pileup& pileup, std::span<const AlignmentSpan> spans,
                                         const RunData& run) {
  return RepeatFinder(pileup, spans, run).find();
}

}  // namespace rescaf::assemble
