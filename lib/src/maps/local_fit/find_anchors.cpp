#include "maps/local_fit/find_anchors.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "maps/error_rates.hpp"
#include "maps/local_fit/parameters.hpp"

namespace rescaf {
namespace {

/// A label that stands for several sites lies at their mean.
std::vector<AlignedPair> as_numbered(std::span<const NumberedPair> pairs,
                                     std::span<const Position> sites) {
  std::vector<AlignedPair> anchors;
  double shared = 0;
  for (const auto& [site, label] : pairs) {
    if (anchors.empty() || anchors.back().label != label) {
      anchors.push_back({static_cast<std::uint32_t>(label), 0});
      shared = 0;
    }
    anchors.back().at += (static_cast<double>(sites[site]) - anchors.back().at) / ++shared;
  }
  return anchors;
}

/// One choice of sites for the paired labels so far.
struct SitePath {
  std::size_t site;
  double cost;
  std::size_t previous;
};

/// The squared error in standard deviations, capped at the cost of an indel.
double mismatch(double query, double reference) {
  const double variance =
      squared(params::anchor_error) + squared(params::anchor_relative_error * query);
  return std::min(squared(params::deviations_of_an_indel), squared(query - reference) / variance);
}

/// The cheapest extensions of the paths by one label, which the other aligner puts `steps` sites
/// further on.
std::vector<SitePath> extended(std::span<const SitePath> paths, double length, std::size_t steps,
                               std::span<const Position> sites, bool is_last) {
  std::map<std::size_t, SitePath> by_site;
  const std::size_t last = sites.size() - 1;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const std::size_t from = paths[i].site;
    const std::size_t end =
        is_last ? last : std::min(last, from + (2 * steps) + params::anchor_extra_sites);
    for (std::size_t site = is_last ? last : from; site <= end; ++site) {
      const double cost = paths[i].cost + (site == from + steps ? 0 : 1) +
                          mismatch(length, static_cast<double>(sites[site] - sites[from]));
      SitePath& best = by_site.try_emplace(site, SitePath{site, cost, i}).first->second;
      best = cost < best.cost ? SitePath{site, cost, i} : best;
    }
  }
  std::vector<SitePath> next;
  next.reserve(by_site.size());
  for (const auto& entry : by_site) {
    next.push_back(entry.second);
  }
  std::ranges::stable_sort(next, {}, &SitePath::cost);
  return {next.begin(), next.begin() + static_cast<std::ptrdiff_t>(
                                           std::min(next.size(), params::max_anchor_paths))};
}

std::vector<AlignedPair> by_distances(std::span<const NumberedPair> all_pairs,
                                      std::span<const double> labels,
                                      std::span<const Position> sites) {
  std::vector<NumberedPair> pairs;
  std::ranges::unique_copy(all_pairs, std::back_inserter(pairs), {}, &NumberedPair::label);
  std::vector<std::vector<SitePath>> paths{{{0, 0, 0}}};
  for (std::size_t i = 1; i < pairs.size(); ++i) {
    paths.push_back(extended(paths.back(), labels[pairs[i].label] - labels[pairs[i - 1].label],
                             std::min(pairs[i].site - pairs[i - 1].site, sites.size()), sites,
                             i + 1 == pairs.size()));
  }
  std::vector<AlignedPair> anchors(pairs.size());
  for (std::size_t i = pairs.size(), path = 0; i-- > 0; path = paths[i][path].previous) {
    anchors[i] = {static_cast<std::uint32_t>(pairs[i].label),
                  static_cast<double>(sites[paths[i][path].site])};
  }
  return anchors;
}

}  // namespace

std::vector<AlignedPair> find_anchors(std::span<const NumberedPair> pairs,
                                      std::span<const double> labels,
                                      std::span<const Position> sites) {
  return pairs.back().site + 1 == sites.size() ? as_numbered(pairs, sites)
                                               : by_distances(pairs, labels, sites);
}

}  // namespace rescaf
