#include "call/small_indels/interval_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "call/parameters.hpp"
#include "call/small_indels/parameters.hpp"
#include "place/run_checks.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {

MeanDifference mean_of(std::span<const LengthDifference> differences) {
  MeanDifference mean;
  std::vector<double> lengths;
  for (const LengthDifference& one : differences) {
    if (squared(one.length) < squared(params::averaged_deviations) * one.variance) {
      lengths.push_back(one.length);
      mean.variance += one.variance;
    }
  }
  if (lengths.empty()) {
    return mean;
  }
  mean.count = static_cast<double>(lengths.size());
  mean.variance /= mean.count;
  const double middle = quantile_of(lengths);
  const double reach = params::clipped_deviations * std::sqrt(mean.variance);
  for (const double length : lengths) {
    mean.length += std::clamp(length, middle - reach, middle + reach) / mean.count;
  }
  return mean;
}

void IntervalLengths::add(const AlignedMolecule& molecule, const AlignedPart& part,
                          const Genome& genome) {
  const ErrorRates& rates = genome.rates();
  const std::size_t first = seen_.size();
  double labels = 0;
  double drift = 0;
  double latest = part.low();
  double precision = 1 / squared(genome.stretch_sd());
  for (std::size_t i = 0; i < part.pairs.size(); ++i) {
    const AlignedPair& pair = part.pairs[part.direction > 0 ? i : part.pairs.size() - 1 - i];
    const std::size_t site_cluster = genome.site_cluster_at(pair.at);
    const double length = std::abs(pair.at - std::exchange(latest, pair.at));
    drift += rates.drift_variance(length);
    precision += squared(length) / (rates.drift_variance(length) + rates.label_variance);
    if (seen_.size() == first || seen_.back().site_cluster != site_cluster) {
      seen_.push_back({site_cluster, 0, 0, 0, false});
      labels = 0;
    }
    ObservedCluster& own = seen_.back();
    ++labels;
    own.shift += ((part.direction * molecule.labels[pair.label]) - pair.at - own.shift) / labels;
    own.drift_so_far += (drift - own.drift_so_far) / labels;
    const auto [low, high] = genome.site_clusters()[site_cluster];
    own.variance = (rates.label_variance +
                    ErrorRates::merged_label_variance(std::min(high - low, genome.resolution()))) /
                   labels;
  }
  seen_.back().is_last = true;
  for (ObservedCluster& own : std::span(seen_).subspan(first)) {
    own.precision = precision;
  }
}

IntervalLengths::IntervalLengths(std::span<const AlignedMolecule> molecules, GenomeTile tile,
                                 const Genome& genome)
    : genome_(&genome),
      first_site_cluster_(genome.site_cluster_at(tile.start() - params::tile_margin)),
      by_site_cluster_(genome.site_cluster_at(tile.end() + params::tile_margin) + 1 -
                       first_site_cluster_) {
  for (const AlignedMolecule& molecule : molecules) {
    for (const AlignedPart& part : molecule.parts) {
      if (part.mapq >= confident_mapq) {
        add(molecule, part, genome);
      }
    }
  }
  for (std::uint32_t number = 0; number < seen_.size(); ++number) {
    if (const std::size_t own = seen_[number].site_cluster - first_site_cluster_;
        own < by_site_cluster_.size()) {
      by_site_cluster_[own].push_back(number);
    }
  }
}

std::vector<LengthDifference> IntervalLengths::between(std::size_t first, std::size_t last) const {
  std::vector<LengthDifference> differences;
  if (first - first_site_cluster_ >= by_site_cluster_.size()) {
    return differences;
  }
  const double length =
      genome_->site_clusters()[std::min(last, genome_->site_clusters().size() - 1)].first -
      genome_->site_clusters()[first].last;
  for (const std::uint32_t number : by_site_cluster_[first - first_site_cluster_]) {
    std::size_t later = number;
    while (!seen_[later].is_last && seen_[later].site_cluster < last) {
      ++later;
    }
    if (const ObservedCluster &from = seen_[number], &to = seen_[later]; to.site_cluster == last) {
      const double variance = from.variance + to.variance + to.drift_so_far - from.drift_so_far;
      // The molecule's stretch was fitted to this interval too, and has absorbed some of its
      // difference.
      const double kept = std::max(1 - (squared(length) / variance / from.precision), 0.5);
      differences.push_back({(to.shift - from.shift) / kept, variance / kept});
    }
  }
  return differences;
}

}  // namespace rescaf::call
