#include "assemble/consensus.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "assemble/spans.hpp"
#include "assemble/tuning.hpp"

namespace rescaf::assemble {
namespace {

struct SiteVotes {
  double seen = 0;
  double fitting = 0;  ///< Those that show it, or that plainly miss it.
  double passing = 0;  ///< Also those with another allele.
  double with_next = 0;
};

/// One molecule's measurement of an interval.
struct Measurement {
  const Lay* lay;
  std::uint32_t from;
  std::uint32_t to;
  double length;   ///< Without the molecule's stretch.
  bool may_blend;  ///< A label of it may stand for two sites.
};

using Measurements = std::vector<Measurement>;

double deviation_of(double length, const Rates& rates) {
  return std::sqrt((2 * rates.label_variance) + rates.drift_variance(length));
}

/// A lay, and those of its pairs that have a say.
struct Voter {
  const Lay* lay;
  std::span<const Pair> pairs;
};

/// Molecules of another copy have none. Nor have the last pairs of one that leaves, or the start of
/// the other haplotype's way would stay in the map.
std::vector<Voter> voters_of(const Pile& pile) {
  std::vector<Voter> voters;
  for (const Lay& lay : pile.lays) {
    if (is_guest(lay, pile.map)) {
      continue;
    }
    const Hold hold(lay, tuned::flank_score);
    const auto first = std::ranges::lower_bound(
        lay.pairs, leaves_before(lay, pile.map) ? hold.from : 0, {}, &Pair::site);
    const auto end = std::ranges::upper_bound(
        lay.pairs, leaves_after(lay, pile.map) ? hold.to : SIZE_MAX, {}, &Pair::site);
    if (first < end) {
      voters.push_back({&lay, {first, end}});
    }
  }
  return voters;
}

std::vector<SiteVotes> count_votes(std::span<const Voter> voters, std::size_t sites) {
  std::vector<SiteVotes> votes(sites);
  for (const auto& [lay, pairs] : voters) {
    for (std::size_t next = pairs.front().site; const Pair& pair : pairs) {
      if (next == pair.site && &pair != pairs.data()) {
        ++votes[next - 1].with_next;
      }
      for (; next <= pair.site; ++next) {
        ++votes[next].passing;
        votes[next].fitting += pair.fits || next == pair.site ? 1 : 0;
      }
      ++votes[pair.site].seen;
    }
  }
  return votes;
}

std::vector<std::size_t> sites_to_keep(const Map& map, std::span<const SiteVotes> votes,
                                       double resolution, std::size_t first_free) {
  std::vector<std::size_t> kept;
  for (std::size_t site = 0; site < votes.size(); ++site) {
    const SiteVotes& own = votes[site];
    const bool is_free = site > first_free;
    if (is_free && own.passing > 0 &&
        (own.seen <= tuned::drop_share * own.fitting ||
         own.fitting < tuned::least_allele_share * own.passing)) {
      continue;
    }
    if (is_free && kept.back() == site - 1) {
      const SiteVotes& before = votes[site - 1];
      const double distance = map.at(site) - map.at(site - 1);
      if (distance < tuned::least_spacing * resolution ||
          (distance < tuned::blend_reach * resolution &&
           before.with_next < tuned::least_resolved_share * std::min(before.seen, own.seen))) {
        kept.back() = own.seen > before.seen && site - 1 > first_free ? site : site - 1;
        continue;
      }
    }
    kept.push_back(site);
  }
  return kept;
}

/// For the interval after each of the `kept` sites.
std::vector<Measurements> measure(const Map& map, std::span<const Voter> voters,
                                  std::span<const std::size_t> kept, double resolution) {
  std::vector<std::uint32_t> ranks(map.sites.size(), no_site);
  std::vector<bool> is_near_next(kept.size());
  for (std::uint32_t rank = 0; rank < kept.size(); ++rank) {
    ranks[kept[rank]] = rank;
    is_near_next[rank] = rank + 1 < kept.size() && map.at(kept[rank + 1]) - map.at(kept[rank]) <
                                                       tuned::blend_reach * resolution;
  }
  std::vector<Measurements> intervals(kept.size());
  std::vector<Pair> pairs;
  for (const auto& [lay, all] : voters) {
    pairs.clear();
    for (const Pair& pair : all) {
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
        const bool may_blend =
            (from.site > 0 && is_near_next[from.site - 1] && (i == 0 || !has_next(i - 1))) ||
            (is_near_next[to.site] && !has_next(i + 1));
        intervals[from.site].push_back({lay, from.label, to.label,
                                        (lay->at[to.label] - lay->at[from.label]) / lay->stretch,
                                        may_blend});
      }
    }
  }
  return intervals;
}

/// The most of the ascending values that lie close together, and then all near their middle.
template <class Value, class Length, class Deviation>
std::span<Value> largest_group(std::span<Value> values, Length length, Deviation deviation) {
  std::span<Value> best = values.first(1);
  for (std::size_t first = 0, end = 0; end < values.size(); ++first) {
    const double least = std::invoke(length, values[first]);
    const double most = least + (2 * tuned::group_deviations * deviation(least));
    while (end < values.size() && std::invoke(length, values[end]) <= most) {
      ++end;
    }
    best = end - first > best.size() ? values.subspan(first, end - first) : best;
  }
  const double middle = std::invoke(length, best[best.size() / 2]);
  const double reach = tuned::mean_deviations * deviation(middle);
  return {std::ranges::lower_bound(values, middle - reach, {}, length),
          std::ranges::upper_bound(values, middle + reach, {}, length)};
}

/// The measurements of the commonest allele. There must be one.
std::span<Measurement> agreeing(Measurements& all, const Rates& rates) {
  if (std::ranges::count(all, false, &Measurement::may_blend) >= 2) {
    std::erase_if(all, [](const Measurement& one) { return one.may_blend; });
  }
  std::ranges::stable_sort(all, {}, &Measurement::length);
  return largest_group(std::span(all), &Measurement::length,
                       [&](double length) { return deviation_of(length, rates); });
}

/// As measured, since the map's own scale would stay in lengths without the stretch.
double mean_length(std::span<const Measurement> group) {
  double sum = 0;
  for (const Measurement& one : group) {
    sum += one.lay->at[one.to] - one.lay->at[one.from];
  }
  return sum / static_cast<double>(group.size());
}

/// The places within an interval where enough molecules have a label, ascending.
std::vector<double> new_sites(std::span<const Measurement> group, double length,
                              const Rates& rates) {
  std::vector<double> labels;
  for (const Measurement& one : group) {
    const std::vector<float>& at = one.lay->at;
    for (std::uint32_t label = one.from + 1; label < one.to; ++label) {
      labels.push_back(length * (at[label] - at[one.from]) / (at[one.to] - at[one.from]));
    }
  }
  std::ranges::sort(labels);
  const double spacing = tuned::least_spacing * rates.model.resolution;
  const double least = std::max(tuned::add_share * static_cast<double>(group.size()), 1.0);
  std::vector<double> sites;
  while (static_cast<double>(labels.size()) > least) {
    const std::span own = largest_group(std::span(labels), std::identity(), [&](double at) {
      return deviation_of(at * (length - at) / length, rates);
    });
    const auto count = static_cast<double>(own.size());
    if (count <= least) {
      break;
    }
    const double at = std::accumulate(own.begin(), own.end(), 0.0) / count;
    if (std::min(at, length - at) >= spacing &&
        std::ranges::none_of(sites, [&](double other) { return std::abs(other - at) < spacing; })) {
      sites.push_back(at);
    }
    const auto first = labels.begin() + (own.data() - labels.data());
    labels.erase(first, first + std::ssize(own));
  }
  std::ranges::sort(sites);
  return sites;
}

}  // namespace

void take_consensus(Pile& pile, const Rates& rates, std::size_t first_free) {
  const Map& map = pile.map;
  const double resolution = rates.model.resolution;
  const std::vector<Voter> voters = voters_of(pile);
  const std::vector<std::size_t> kept =
      sites_to_keep(map, count_votes(voters, map.sites.size()), resolution, first_free);
  std::vector<Measurements> intervals = measure(map, voters, kept, resolution);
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
  pile.map.sites = map_of(positions).sites;
  renumber(pile.lays, numbers);
}

std::vector<double> interval_spreads(const Pile& pile, const Rates& rates) {
  std::vector<std::size_t> all(pile.map.sites.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Measurements> intervals =
      measure(pile.map, voters_of(pile), all, rates.model.resolution);
  std::vector<double> spreads(all.size());
  for (std::size_t site = 0; site < pile.map.last(); ++site) {
    const std::span group =
        intervals[site].empty() ? std::span<Measurement>() : agreeing(intervals[site], rates);
    spreads[site] = deviation_of(pile.map.at(site + 1) - pile.map.at(site), rates);
    if (group.size() >= 2) {
      const double mean = mean_length(group);
      double squares = 0;
      for (const Measurement& one : group) {
        squares += squared(one.lay->at[one.to] - one.lay->at[one.from] - mean);
      }
      spreads[site] = std::sqrt(squares / static_cast<double>(group.size() - 1));
    }
  }
  return spreads;
}

}  // namespace rescaf::assemble
