#include "scaffold/gap_fill/gap_index.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scaffold/gap_fill/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

int bin_of(double length) {
  return static_cast<int>(std::sqrt(std::max(length, 0.0) / params::first_gap_bin));
}

constexpr auto key_of_seed = [](const auto& seed) {
  return std::pair(bin_of(seed.lengths[0]), seed.lengths[1]);
};

}  // namespace

GapIndex::GapIndex(std::span<const FreeStrand> free, const ErrorRates& rates, double spacing,
                   std::size_t contigs)
    : free_(free),
      rates_(&rates),
      false_label_score_(rates.log_false + std::log(spacing)),
      chance_seeds_(std::max(params::all_chance_seeds / static_cast<double>(contigs + 1),
                             params::min_chance_seeds)) {
  for (std::uint32_t number = 0; number < free.size(); ++number) {
    labels_before_.push_back(labels_before_.back() + free[number].end_label -
                             free[number].first_label);
    const std::vector<double>& at = free[number].strand->at;
    for_each_seed(
        free[number].first_label, free[number].end_label, true, [&](const SeedPoints& shape) {
          const auto& [points, skipped] = shape;
          GapSeed& seed = (skipped == 0 ? plain_seeds_ : skipping_seeds_)
                              .emplace_back(GapSeed{{}, number, points[0]});
          for (std::size_t i = 0; i < seed_intervals; ++i) {
            seed.lengths.at(i) = static_cast<float>(at[points.at(i + 1)] - at[points.at(i)]);
          }
        });
  }
  std::ranges::stable_sort(plain_seeds_, {}, key_of_seed);
  std::ranges::stable_sort(skipping_seeds_, {}, key_of_seed);
}

std::vector<GapIndex::ContigSeed> GapIndex::probes_of(const ContigWalk& walk) const {
  struct SeedPath {
    ContigSeed probe;
    std::size_t node;
    std::size_t skipped;
  };
  const std::span<const ContigWalk::Node> nodes = walk.nodes();
  std::vector<SeedPath> paths;
  // One of the first few seeds finds the place of a longer contig.
  for (std::size_t node = 0; node < nodes.size() && nodes[node].first < params::seeded_sites;
       ++node) {
    paths.push_back({{{}, {}, nodes[node].at, nodes[node].log_chance}, node, 0});
  }
  for (std::size_t step = 0; step < seed_intervals; ++step) {
    for (const SeedPath& path : std::exchange(paths, {})) {
      for (const ContigWalk::Node::Next& next : nodes[path.node].next) {
        SeedPath longer{path.probe, next.node,
                        path.skipped + nodes[next.node].first - nodes[path.node].end};
        longer.probe.lengths.at(step) = static_cast<float>(next.length);
        longer.probe.variances.at(step) =
            static_cast<float>(rates_->interval_variance(next.length));
        longer.probe.perfect_score += next.perfect_score;
        if (longer.skipped <= 1 && paths.size() < params::max_gap_probes) {
          paths.push_back(longer);
        }
      }
    }
  }
  std::vector<ContigSeed> probes(paths.size());
  std::ranges::transform(paths, probes.begin(), &SeedPath::probe);
  return probes;
}

void GapIndex::add_starts(const GapSeed& seed, double at, const ContigWalk& walk,
                          Starts& starts) const {
  const std::vector<double>& labels = free_[seed.free].strand->at;
  const double start = labels[seed.label] - at;
  // Only a contig that hangs over the map's start may begin with a later site.
  const std::size_t first_sites = start < 0 ? params::seeded_sites : params::max_skipped + 1;
  for (std::uint32_t node = 0;
       node < walk.nodes().size() && walk.nodes()[node].first < first_sites &&
       walk.nodes()[node].at <= at;
       ++node) {
    const double own = walk.nodes()[node].at;
    const double slack = params::slack_deviations * std::sqrt(rates_->interval_variance(at - own));
    for (std::uint32_t end = seed.label + 1;
         end > free_[seed.free].first_label && labels[end - 1] > start + own - slack; --end) {
      const std::uint32_t label = end - 1;
      std::uint64_t& listed = starts.nodes_of_label[number_of({seed.free, node, label})];
      if (const std::uint64_t bit = std::uint64_t{1} << node;
          labels[label] < start + own + slack && (listed & bit) == 0) {
        listed |= bit;
        starts.list.push_back({seed.free, node, label});
      }
    }
  }
}

void GapIndex::look_up(const ContigSeed& probe, std::span<const GapSeed> seeds, double least_score,
                       const ContigWalk& walk, Starts& starts) const {
  const auto max_misfit =
      static_cast<float>(std::min(params::seed_misfit, 2 * (probe.perfect_score - least_score)));
  if (max_misfit <= 0) {
    return;
  }
  const Lengths& lengths = probe.lengths;
  const float first_reach = std::sqrt(max_misfit * probe.variances[0]);
  const float second_reach = std::sqrt(max_misfit * probe.variances[1]);
  const float third_reach = std::sqrt(max_misfit * probe.variances[2]);
  for (int bin = bin_of(lengths[0] - first_reach); bin <= bin_of(lengths[0] + first_reach); ++bin) {
    const auto from = [&](float length) {
      return std::ranges::lower_bound(seeds, std::pair(bin, length), {}, key_of_seed);
    };
    for (const GapSeed& seed :
         std::span(from(lengths[1] - second_reach), from(lengths[1] + second_reach))) {
      if (std::abs(seed.lengths[2] - lengths[2]) > third_reach) {
        continue;
      }
      double misfit = 0;
      for (std::size_t step = 0; step < seed_intervals; ++step) {
        misfit += squared(seed.lengths.at(step) - lengths.at(step)) / probe.variances.at(step);
      }
      if (misfit < max_misfit && starts.list.size() < params::max_walks) {
        add_starts(seed, probe.at, walk, starts);
      }
    }
  }
}

std::vector<WalkStart> GapIndex::starts_of(const ContigWalk& walk) const {
  static thread_local std::vector<std::uint64_t> nodes_of_label;  // all 0 between calls
  nodes_of_label.resize(labels_before_.back());
  Starts starts{{}, nodes_of_label};
  // By chance, a likelihood ratio exceeds a value x at most once in x tries.
  const double least_score = std::log(static_cast<double>(labels_before_.back()) / chance_seeds_);
  for (const ContigSeed& probe : probes_of(walk)) {
    look_up(probe, plain_seeds_, least_score, walk, starts);
    look_up(probe, skipping_seeds_, least_score - false_label_score_, walk, starts);
  }
  for (const WalkStart start : starts.list) {
    nodes_of_label[number_of(start)] = 0;
  }
  return starts.list.size() < params::max_walks ? std::move(starts.list) : std::vector<WalkStart>();
}

}  // namespace rescaf
