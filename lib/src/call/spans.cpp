#include "call/spans.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "call/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::call {

MeanExcess mean_of(std::span<const Excess> excesses) {
  MeanExcess mean;
  std::vector<double> lengths;
  for (const Excess& one : excesses) {
    if (squared(one.length) < squared(tuned::averaged_deviations) * one.variance) {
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
  const double reach = tuned::clipped_deviations * std::sqrt(mean.variance);
  for (const double length : lengths) {
    mean.length += std::clamp(length, middle - reach, middle + reach) / mean.count;
  }
  return mean;
}

void Spans::add(const TiedMolecule& molecule, const TiedPart& part, const Genome& genome) {
  const Rates& rates = genome.rates();
  const std::size_t first = seen_.size();
  double labels = 0;
  double drift = 0;
  double latest = part.low();
  double precision = 1 / squared(genome.stretch_sd());
  for (std::size_t i = 0; i < part.ties.size(); ++i) {
    const Tie& tie = part.ties[part.direction > 0 ? i : part.ties.size() - 1 - i];
    const std::size_t crowd = genome.crowd_at(tie.at);
    const double length = std::abs(tie.at - std::exchange(latest, tie.at));
    drift += rates.drift_variance(length);
    precision += squared(length) / (rates.drift_variance(length) + rates.label_variance);
    if (seen_.size() == first || seen_.back().crowd != crowd) {
      seen_.push_back({crowd, 0, 0, 0, false});
      labels = 0;
    }
    Seen& own = seen_.back();
    ++labels;
    own.shift += ((part.direction * molecule.labels[tie.label]) - tie.at - own.shift) / labels;
    own.drift_so_far += (drift - own.drift_so_far) / labels;
    const auto [low, high] = genome.crowds()[crowd];
    own.variance =
        (rates.label_variance + Rates::blur_variance(std::min(high - low, genome.resolution()))) /
        labels;
  }
  seen_.back().is_last = true;
  for (Seen& own : std::span(seen_).subspan(first)) {
    own.precision = precision;
  }
}

Spans::Spans(std::span<const TiedMolecule> molecules, Tile tile, const Genome& genome)
    : genome_(&genome),
      first_crowd_(genome.crowd_at(tile.start() - tuned::tile_margin)),
      by_crowd_(genome.crowd_at(tile.end() + tuned::tile_margin) + 1 - first_crowd_) {
  for (const TiedMolecule& molecule : molecules) {
    for (const TiedPart& part : molecule.parts) {
      if (part.mapq >= tuned::sure_mapq) {
        add(molecule, part, genome);
      }
    }
  }
  for (std::uint32_t number = 0; number < seen_.size(); ++number) {
    if (const std::size_t own = seen_[number].crowd - first_crowd_; own < by_crowd_.size()) {
      by_crowd_[own].push_back(number);
    }
  }
}

std::vector<Excess> Spans::between(std::size_t first, std::size_t last) const {
  std::vector<Excess> excesses;
  if (first - first_crowd_ >= by_crowd_.size()) {
    return excesses;
  }
  const double length = genome_->crowds()[std::min(last, genome_->crowds().size() - 1)].first -
                        genome_->crowds()[first].last;
  for (const std::uint32_t number : by_crowd_[first - first_crowd_]) {
    std::size_t later = number;
    while (!seen_[later].is_last && seen_[later].crowd < last) {
      ++later;
    }
    if (const Seen &from = seen_[number], &to = seen_[later]; to.crowd == last) {
      const double variance = from.variance + to.variance + to.drift_so_far - from.drift_so_far;
      // The molecule's stretch was fitted to this span too, and so has taken a share of its excess.
      const double kept = std::max(1 - (squared(length) / variance / from.precision), 0.5);
      excesses.push_back({(to.shift - from.shift) / kept, variance / kept});
    }
  }
  return excesses;
}

}  // namespace rescaf::call
