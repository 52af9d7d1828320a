#include "call/depth/repeated_sites.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "call/depth/parameters.hpp"

namespace rescaf::call {
namespace {

/// A run of intervals between site clusters, rounded and read in the direction that sorts first.
struct IntervalRun {
  std::array<std::uint8_t, params::repeated_intervals> lengths{};
  std::uint32_t first_cluster = 0;
};

std::vector<IntervalRun> interval_runs(const Genome& genome) {
  const std::span clusters = genome.site_clusters();
  std::vector<IntervalRun> runs;
  for (std::uint32_t first = 0; first + params::repeated_intervals < clusters.size(); ++first) {
    const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(clusters[first].first)];
    if (!contig.owns(clusters[first].first) ||
        clusters[first + params::repeated_intervals].last > contig.end_base) {
      continue;
    }
    IntervalRun run{{}, first};
    for (std::size_t i = 0; i < params::repeated_intervals; ++i) {
      const double length = clusters[first + i + 1].first - clusters[first + i].last;
      run.lengths.at(i) = static_cast<std::uint8_t>(
          static_cast<std::uint64_t>(length / params::repeated_interval_step) & UINT8_MAX);
    }
    auto reversed = run.lengths;
    std::ranges::reverse(reversed);
    run.lengths = std::min(run.lengths, reversed);
    runs.push_back(run);
  }
  return runs;
}

}  // namespace

AxisRanges long_repeats(const Genome& genome) {
  std::vector<IntervalRun> runs = interval_runs(genome);
  std::ranges::sort(runs, {}, &IntervalRun::lengths);
  const std::span clusters = genome.site_clusters();
  std::vector<bool> starts_repeat(clusters.size());
  for (std::size_t i = 1; i < runs.size(); ++i) {
    if (runs[i - 1].lengths == runs[i].lengths) {
      starts_repeat[runs[i - 1].first_cluster] = true;
      starts_repeat[runs[i].first_cluster] = true;
    }
  }
  std::vector<AxisRange> repeats;
  for (std::size_t first = 0; first < clusters.size(); ++first) {
    if (starts_repeat[first]) {
      const double low = clusters[first].first;
      if (repeats.empty() || low - repeats.back().high > params::max_repeat_gap) {
        repeats.push_back({low, low});
      }
      repeats.back().high = clusters[first + params::repeated_intervals].last;
    }
  }
  std::erase_if(
      repeats, [](const AxisRange& one) { return one.high - one.low < params::min_masked_repeat; });
  return AxisRanges(std::move(repeats));
}

}  // namespace rescaf::call
