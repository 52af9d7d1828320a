#include "assemble/repeats.hpp"

#include <algorithm>
#include <numeric>

#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

/// A site at which many molecules enter the map from elsewhere, or leave it.
struct Fork {
  std::size_t site;
  bool is_entry;
  bool is_explained = false;  ///< By a partner, as a short repeat or as the other haplotype.
};

/// `sites` are where molecules enter, or leave.
void add_forks(std::vector<std::size_t> sites, bool is_entry, double least,
               std::vector<Fork>& forks) {
  std::ranges::sort(sites);
  const auto crowd_from = [&](std::size_t first) {
    return static_cast<std::size_t>(
               std::ranges::lower_bound(sites, sites[first] + tuned::fork_sites) - sites.begin()) -
           first;
  };
  for (std::size_t first = 0; first < sites.size();) {
    if (static_cast<double>(crowd_from(first)) < least) {
      ++first;
      continue;
    }
    // Missed labels and chance pairs scatter one fork over several crowds.
    std::size_t end = first;
    for (std::size_t next = first; next <= end && next < sites.size(); ++next) {
      if (const std::size_t crowd = crowd_from(next);
          static_cast<double>(crowd) >= least && sites[next] < sites[first] + (3 * tuned::fork_sites)) {
        end = std::max(end, next + crowd);
      }
    }
    forks.push_back({sites[std::midpoint(first, end - 1)], is_entry});
    first = end;
  }
}

std::vector<Fork> forks_of(std::span<const Span> spans, double usual_depth) {
  std::vector<std::size_t> entries;
  std::vector<std::size_t> exits;
  for (const Span& span : spans) {
    if (span.is_left_before) {
      entries.push_back(span.first);
    }
    if (span.is_left_after) {
      exits.push_back(span.last);
    }
  }
  const double least = std::max(tuned::least_fork, tuned::least_fork_share * usual_depth);
  std::vector<Fork> forks;
  add_forks(std::move(exits), false, least, forks);
  add_forks(std::move(entries), true, least, forks);
  std::ranges::stable_sort(forks, {}, &Fork::site);
  return forks;
}

class RepeatFinder {
 public:
  RepeatFinder(const Pile& pile, std::span<const Span> spans, double usual_depth)
      : map_(&pile.map),
        spans_(spans),
        usual_depth_(usual_depth),
        depths_(depths(pile)),
        forks_(forks_of(spans, usual_depth)) {}

  std::vector<SiteRange> find() {
    explain_forks();
    std::vector<SiteRange> repeats;
    for (std::size_t entry = 0; entry < forks_.size(); ++entry) {
      for (std::size_t exit = entry + 1; forks_[entry].is_entry && exit < forks_.size() &&
                                         length_of(between(entry, exit)) < tuned::longest_repeat;
           ++exit) {
        if (!forks_[exit].is_entry && is_repeat(entry, exit) && !is_spanned(between(entry, exit))) {
          repeats.push_back(between(entry, exit));
          break;
        }
      }
    }
    if (getenv("DBG")) { std::string o="map " + std::to_string(map_->sites.size()) + " usual " + std::to_string((int)usual_depth_)+":"; for (auto&f:forks_) o+=" "+std::string(f.is_entry?"in":"out")+std::to_string(f.site)+"@"+std::to_string((int)(map_->at(f.site)/1000))+(f.is_explained?"x":"")+"d"+std::to_string((int)depths_[f.site]); for (auto&r:repeats){auto t=testimony_on(spans_,r); o+=" ["+std::to_string(r.first)+"-"+std::to_string(r.last)+" d"+std::to_string((int)mean_over(depths_,r))+" "+std::to_string((int)t.spanning)+"/"+std::to_string((int)t.denying)+"]";} fprintf(stderr,"%s\n",o.c_str()); } //DBG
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
  [[nodiscard]] bool is_spanned(SiteRange range) const {
    return testimony_on(spans_, range).holds(usual_depth_);
  }
  [[nodiscard]] bool is_deep(SiteRange range) const {
    return mean_over(depths_, range) > tuned::repeat_depth * usual_depth_;
  }

  /// Pairs them off, the nearest first.
  void explain_forks() {
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t one = 0; one < forks_.size(); ++one) {
      for (std::size_t other = one + 1;
           other < forks_.size() && length_of(between(one, other)) < tuned::longest_shallow_repeat;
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
      if (!forks_[one].is_explained && !forks_[other].is_explained &&
          (forks_[one].is_entry ? is_spanned(range) : is_bubble(range))) {
        forks_[one].is_explained = forks_[other].is_explained = true;
      }
    }
  }

  /// Of an exit and a later entry: the other haplotype lacks what lies between, or next to nothing.
  [[nodiscard]] bool is_bubble(SiteRange range) const {
    return range.size() <= tuned::bubble_sites ||
           (length_of(range) < tuned::longest_bubble && mean_over(depths_, range) < usual_depth_);
  }

  [[nodiscard]] bool is_repeat(std::size_t entry, std::size_t exit) const {
    const SiteRange range = between(entry, exit);
    if (!forks_[entry].is_explained && !forks_[exit].is_explained &&
        length_of(range) < tuned::longest_shallow_repeat) {
      return true;
    }
    // Two repeats with a unique stretch between them are not one.
    for (std::size_t fork = entry + 1; fork + 1 < exit; ++fork) {
      const SiteRange inner = between(fork, fork + 1);
      if (!forks_[fork].is_entry && forks_[fork + 1].is_entry &&
          inner.size() > tuned::bubble_sites && !is_deep(inner)) {
        return false;
      }
    }
    return is_deep(range);
  }

  const Map* map_;
  std::span<const Span> spans_;
  double usual_depth_;
  std::vector<double> depths_;
  std::vector<Fork> forks_;
};

}  // namespace

std::vector<SiteRange> unspanned_repeats(const Pile& pile, std::span<const Span> spans,
                                         double usual_depth) {
  return RepeatFinder(pile, spans, usual_depth).find();
}

}  // namespace rescaf::assemble
