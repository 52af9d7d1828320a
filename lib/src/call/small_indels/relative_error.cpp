#include "call/small_indels/relative_error.hpp"

#include <algorithm>
#include <cmath>

#include "call/small_indels/interval_lengths.hpp"
#include "call/small_indels/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// The variance of the lengths around their own median, which outliers do not raise.
double scatter_of(std::span<const LengthDifference> differences) {
  std::vector<double> lengths(differences.size());
  std::ranges::transform(differences, lengths.begin(), &LengthDifference::length);
  const double middle = quantile_of(lengths);
  std::ranges::for_each(lengths, [&](double& length) { length = std::abs(length - middle); });
  return squared(deviations_per_median * quantile_of(lengths));
}

/// For each long interval of a tile, the squared relative error that explains its scatter.
std::vector<double> squared_errors_in(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                                      const Genome& genome) {
  const IntervalLengths lengths(molecules, tile, genome);
  const std::span<const Genome::SiteCluster> clusters = genome.site_clusters();
  const std::size_t end = genome.site_cluster_at(tile.end());
  std::vector<double> errors;
  for (std::size_t first = genome.site_cluster_at(tile.start()); first < end; ++first) {
    const double length = clusters[first + 1].first - clusters[first].last;
    const std::vector<LengthDifference> differences = lengths.between(first, first + 1);
    if (length >= params::min_scatter_interval &&
        differences.size() >= params::min_scatter_molecules) {
      errors.push_back(
          squared(genome.rates().model.relative_error) +
          ((scatter_of(differences) - differences.front().variance) / squared(length)));
    }
  }
  return errors;
}

}  // namespace

double checked_relative_error(std::span<const GenomeTile> tiles, const TiledMolecules& molecules,
                              const Genome& genome, const ForEach& for_each) {
  const double learnt = genome.rates().model.relative_error;
  if (learnt <= params::max_unchecked_relative_error) {
    return learnt;
  }
  std::vector<std::vector<double>> by_tile(tiles.size());
  for_each(tiles.size(), [&](std::size_t i) {
    by_tile[i] = squared_errors_in(tiles[i], molecules.molecules_near(tiles[i]), genome);
  });
  std::vector<double> errors;
  for (const std::vector<double>& own : by_tile) {
    errors.insert(errors.end(), own.begin(), own.end());
  }
  if (errors.size() < params::min_shared_error_intervals) {
    return learnt;
  }
  const double measured =
      std::sqrt(std::max(quantile_of(errors), squared(params::min_checked_relative_error)));
  return measured < params::max_scatter_fraction * learnt ? measured : learnt;
}

}  // namespace rescaf::call
