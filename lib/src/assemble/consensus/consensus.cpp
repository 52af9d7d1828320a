#include "assemble/consensus/consensus.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "assemble/consensus/parameters.hpp"
#include "assemble/parameters.hpp"
#include "assemble/split/span_support.hpp"
#include "maps/parameters.hpp"
#include "maps/peaks.hpp"

namespace rescaf::assemble {
namespace {

struct SiteSupport {
  double seen = 0;
  double fitting = 0;  ///< The molecules that show the site, or clearly miss it.
  double passing = 0;  ///< Also those that have another allele there.
  double with_next = 0;
};

/// One molecule's measurement of an interval.
struct Measurement {
  const Alignment* alignment;
  std::uint32_t from;
  std::uint32_t to;
  double length;   ///< Without the molecule's stretch.
  bool may_merge;  ///< A label of it may stand for two sites.
};

using Measurements = std::vector<Measurement>;

double deviation_of(double length, const ErrorRates& rates) {
  return std::sqrt((2 * rates.label_variance) + rates.drift_variance(length));
}

/// An alignment, and those of its pairs that count in the consensus.
struct Contributor {
  const Alignment* alignment;
  std::span<const ScoredPair> pairs;
};

/// Molecules from another copy of a repeat do not count. Nor do the last pairs of a molecule that
/// leaves the map, or the start of the other haplotype's allele would stay in it.
std::vector<Contributor> contributors_of(const Pileup& pileup) {
  std::vector<Contributor> contributors;
  for (const Alignment& alignment : pileup.alignments) {
    if (is_from_other_copy(alignment, pileup.map)) {
      continue;
    }
    const AnchoredRange anchored(alignment, params::min_flank_score);
    const auto first = std::ranges::lower_bound(
        alignment.pairs, leaves_before(alignment, pileup.map) ? anchored.from : 0, {},
        &ScoredPair::site);
    const auto end = std::ranges::upper_bound(
        alignment.pairs, leaves_after(alignment, pileup.map) ? anchored.to : SIZE_MAX, {},
        &ScoredPair::site);
    if (first < end) {
      contributors.push_back({&alignment, {first, end}});
    }
  }
  return contributors;
}

std::vector<SiteSupport> count_site_support(std::span<const Contributor> contributors,
                                            std::size_t sites) {
  std::vector<SiteSupport> counts(sites);
  for (const auto& [alignment, pairs] : contributors) {
    for (std::size_t next = pairs.front().site; const ScoredPair& pair : pairs) {
      if (next == pair.site && &pair != pairs.data()) {
        ++counts[next - 1].with_next;
      }
      for (; next <= pair.site; ++next) {
        ++counts[next].passing;
        counts[next].fitting += pair.fits || next == pair.site ? 1 : 0;
      }
      ++counts[pair.site].seen;
    }
  }
  return counts;
}

std::vector<std::size_t> sites_to_keep(const DraftMap& map, std::span<const SiteSupport> counts,
                                       double resolution, std::size_t first_free) {
  std::vector<std::size_t> kept;
  for (std::size_t site = 0; site < counts.size(); ++site) {
    const SiteSupport& own = counts[site];
    const bool is_free = site > first_free;
    if (is_free && own.passing > 0 &&
        (own.seen <= params::max_fraction_to_drop_site * own.fitting ||
         own.fitting < params::min_allele_fraction * own.passing)) {
      continue;
    }
    if (is_free && kept.back() == site - 1) {
      const SiteSupport& before = counts[site - 1];
      const double distance = map.at(site) - map.at(site - 1);
      if (distance < params::min_spacing_resolutions * resolution ||
          (distance < rescaf::params::interfering_resolutions * resolution &&
           before.with_next < params::min_resolved_fraction * std::min(before.seen, own.seen))) {
        kept.back() = own.seen > before.seen && site - 1 > first_free ? site : site - 1;
        continue;
      }
    }
    kept.push_back(site);
  }
  return kept;
}

/// The measurements of the interval after each of the `kept` sites.
std::vector<Measurements> measure(const DraftMap& map, std::span<const Contributor> contributors,
                                  std::span<const std::size_t> kept, double resolution) {
  std::vector<std::uint32_t> ranks(map.sites.size(), no_site);
  std::vector<bool> is_near_next(kept.size());
  for (std::uint32_t rank = 0; rank < kept.size(); ++rank) {
    ranks[kept[rank]] = rank;
    is_near_next[rank] =
        rank + 1 < kept.size() && map.at(kept[rank + 1]) - map.at(kept[rank]) <
                                      rescaf::params::interfering_resolutions * resolution;
  }
  std::vector<Measurements> intervals(kept.size());
  std::vector<ScoredPair> pairs;
  for (const auto& [alignment, all] : contributors) {
    pairs.clear();
    for (const ScoredPair& pair : all) {
      if (ranks[pair.site] != no_site) {
        pairs.push_back({pair.label, ranks[pair.site], 0, true});
      }
    }
    const auto has_next = [&](std::size_t i) {
      return i + 1 < pairs.size() && pairs[i + 1].site == pairs[i].site + 1;
    };
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (has_next(i)) {
        const auto [from, to] = std::pair(pairs[i], pairs[i + 1]);
        const bool may_merge =
            (from.site > 0 && is_near_next[from.site - 1] && (i == 0 || !has_next(i - 1))) ||
            (is_near_next[to.site] && !has_next(i + 1));
        intervals[from.site].push_back(
            {alignment, from.label, to.label,
             (alignment->at[to.label] - alignment->at[from.label]) / alignment->stretch,
             may_merge});
      }
    }
  }
  return intervals;
}

/// Finds the densest window of the ascending values, and returns all values near its median.
template <class Value, class Length, class Deviation>
std::span<Value> largest_group(std::span<Value> values, Length length, Deviation deviation) {
  const std::span<Value> best = densest_window(
      values, [&](double start) { return 2 * params::group_deviations * deviation(start); },
      length);
  const double middle = std::invoke(length, best[best.size() / 2]);
  const double reach = params::mean_deviations * deviation(middle);
  return {std::ranges::lower_bound(values, middle - reach, {}, length),
          std::ranges::upper_bound(values, middle + reach, {}, length)};
}

/// The measurements of the commonest allele. There must be one.
std::span<Measurement> agreeing(Measurements& all, const ErrorRates& rates) {
  if (std::ranges::count(all, false, &Measurement::may_merge) >= 2) {
    std::erase_if(all, [](const Measurement& one) { return one.may_merge; });
  }
  std::ranges::stable_sort(all, {}, &Measurement::length);
  return largest_group(std::span(all), &Measurement::length,
                       [&](double length) { return deviation_of(length, rates); });
}

/// The mean of the lengths as measured. Lengths without the stretch would keep the map's own scale.
double mean_length(std::span<const Measurement> group) {
  double sum = 0;
  for (const Measurement& one : group) {
    sum += one.alignment->at[one.to] - one.alignment->at[one.from];
  }
  return sum / static_cast<double>(group.size());
}

/// The places within an interval where enough molecules have a label, ascending.
std::vector<double> new_sites(std::span<const Measurement> group, double length,
                              const ErrorRates& rates) {
  std::vector<double> labels;
  for (const Measurement& one : group) {
    const std::vector<float>& at = one.alignment->at;
    for (std::uint32_t label = one.from + 1; label < one.to; ++label) {
      labels.push_back(length * (at[label] - at[one.from]) / (at[one.to] - at[one.from]));
    }
  }
  const double spacing = params::min_spacing_resolutions * rates.model.resolution;
  const double least =
      std::max(params::min_fraction_to_add_site * static_cast<double>(group.size()), 1.0);
  std::vector<double> sites;
  const auto highest_peak = [&](std::span<const double> left) {
    return largest_group(left, std::identity(), [&](double at) {
      return deviation_of(at * (length - at) / length, rates);
    });
  };
  for_each_peak(std::move(labels), highest_peak, [&](std::span<const double> peak) {
    const auto count = static_cast<double>(peak.size());
    if (count <= least) {
      return false;
    }
    const double at = std::accumulate(peak.begin(), peak.end(), 0.0) / count;
    if (std::min(at, length - at) >= spacing &&
        std::ranges::none_of(sites, [&](double other) { return std::abs(other - at) < spacing; })) {
      sites.push_back(at);
    }
    return true;
  });
  std::ranges::sort(sites);
  return sites;
}

}  // namespace

void take_consensus(Pileup& pileup, const ErrorRates& rates, std::size_t first_free) {
  const DraftMap& map = pileup.map;
  const double resolution = rates.model.resolution;
  const std::vector<Contributor> contributors = contributors_of(pileup);
  const std::vector<std::size_t> kept = sites_to_keep(
      map, count_site_support(contributors, map.sites.size()), resolution, first_free);
  std::vector<Measurements> intervals = measure(map, contributors, kept, resolution);
  std::vector<std::uint32_t> numbers(map.sites.size(), no_site);
  numbers[0] = 0;
  std::vector<double> positions{0};
  for (std::size_t i = 0; i + 1 < kept.size(); ++i) {
    const double start = positions.back();
    double length = map.at(kept[i + 1]) - map.at(kept[i]);
    if (kept[i] >= first_free && !intervals[i].empty()) {
      const std::span group = agreeing(intervals[i], rates);
      length = mean_length(group);
      for (const double at : new_sites(group, length, rates)) {
        positions.push_back(start + at);
      }
    }
    numbers[kept[i + 1]] = static_cast<std::uint32_t>(positions.size());
    positions.push_back(start + length);
  }
  pileup.map.sites = map_of(positions).sites;
  renumber(pileup.alignments, numbers);
}

std::vector<double> interval_spreads(const Pileup& pileup, const ErrorRates& rates) {
  std::vector<std::size_t> all(pileup.map.sites.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Measurements> intervals =
      measure(pileup.map, contributors_of(pileup), all, rates.model.resolution);
  std::vector<double> spreads(all.size());
  for (std::size_t site = 0; site < pileup.map.last(); ++site) {
    const std::span group =
        intervals[site].empty() ? std::span<Measurement>() : agreeing(intervals[site], rates);
    spreads[site] = deviation_of(pileup.map.at(site + 1) - pileup.map.at(site), rates);
    if (group.size() >= 2) {
      const double mean = mean_length(group);
      double squares = 0;
      for (const Measurement& one : group) {
        squares += squared(one.alignment->at[one.to] - one.alignment->at[one.from] - mean);
      }
      spreads[site] = std::sqrt(squares / static_cast<double>(group.size() - 1));
    }
  }
  return spreads;
}

}  // namespace rescaf::assemble
