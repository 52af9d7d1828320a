#include "call/small_indels/small_indels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/alleles/length_mixture.hpp"
#include "call/parameters.hpp"
#include "call/small_indels/parameters.hpp"
#include "support/statistics/student.hpp"

namespace rescaf::call {
namespace {

struct SizeFit {
  double size = 0;
  double score = -std::numeric_limits<double>::infinity();
};

/// Fits the size by expectation maximisation, assuming that this fraction of the molecules has the
/// indel.
SizeFit fit_size(std::span<const LengthDifference> differences, double mean, double fraction) {
  constexpr int freedom = params::molecule_freedom;
  const double share = std::min(fraction, 1 - params::misassigned_fraction);
  SizeFit fit{mean / fraction};
  for (int round = 0; round < params::size_rounds; ++round) {
    double sum = 0;
    double weights = 0;
    fit.score = 0;
    for (const auto& [length, variance] : differences) {
      const double with = share * student_density<freedom>(length - fit.size, variance);
      const double all = with + ((1 - share) * student_density<freedom>(length, variance));
      const double weight = with / all / ((freedom * variance) + squared(length - fit.size));
      sum += weight * length;
      weights += weight;
      fit.score += round + 1 == params::size_rounds ? std::log(all) : 0;
    }
    fit.size = sum / weights;
  }
  return fit;
}

double size_of(std::span<const LengthDifference> differences, double mean, int ploidy) {
  SizeFit best;
  for (const double fraction : params::tried_fractions) {
    SizeFit fit = fit_size(differences, mean, fraction);
    fit.score += std::fmod(fraction * std::max(ploidy, 1), 1) == 0 ? 0 : params::mosaic_prior;
    fit.score += fraction == 1 && ploidy > 1 ? params::all_copies_prior : 0;
    best = fit.score > best.score ? fit : best;
  }
  return best.size;
}

}  // namespace

double log_odds_of_difference(double error, double variance) {
  // This is the log of Student's t density, which itself could underflow.
  return 0.5 * (params::mean_freedom + 1) *
         std::log1p(squared(error) / (params::mean_freedom * variance));
}

double LengthTest::log_odds(const SharedError& shared, double resolution) const {
  double odds = log_odds_of_difference(own.length, shared.variance_of(own)) + params::mean_prior;
  const double too_far =
      std::max((std::abs(size) / resolution) - params::moved_site_resolutions, 0.0);
  const double against_moved = 0.5 * squared(too_far / params::moved_site_spread);
  // A label that has moved gives the next interval what it takes from this one.
  const MeanDifference both{before.length + after.length, before.variance + after.variance,
                            std::min(before.count, after.count)};
  for (const MeanDifference& next : {before, after, both}) {
    if (next.count == 0) {
      odds = std::min(odds, against_moved);
      continue;
    }
    const double given_back =
        (squared(own.length + next.length) - squared(next.length)) / (2 * shared.variance_of(next));
    odds = std::min(odds, std::min(against_moved, params::against_far_move) + given_back);
  }
  return odds;
}

std::optional<SmallIndel> length_change_between(std::size_t first, std::size_t last,
                                                const IntervalLengths& lengths,
                                                const Genome& genome, int ploidy) {
  const std::vector<LengthDifference> differences = lengths.between(first, last);
  LengthTest test{0, mean_of(differences), {}, {}};
  // An insertion and a deletion on the two haplotypes may cancel in the mean. The larger one is
  // proposed, and the stage `alleles` finds the other.
  if (const auto pair = ploidy == 2 ? opposite_lengths_among(differences) : std::nullopt) {
    test.own = std::ranges::max(pair->alleles, {},
                                [](const MeanDifference& one) { return std::abs(one.length); });
    test.own.count = pair->alleles[0].count + pair->alleles[1].count;
    test.size = test.own.length;
  } else if (test.own.count < params::min_spanning_molecules ||
             squared(test.own.length) <
                 squared(params::min_mean_deviations) * test.own.error_variance(0)) {
    return std::nullopt;
  } else {
    test.size = size_of(differences, test.own.length, ploidy);
  }
  test.before = mean_of(lengths.between(first - 1, first));
  test.after = mean_of(lengths.between(last, last + 1));
  if (test.own.count <
      params::min_spanning_fraction * std::max(test.before.count, test.after.count)) {
    return std::nullopt;
  }
  const DirectedPosition from{genome.site_clusters()[first].last, 1};
  const double length = from.distance_to(genome.site_clusters()[last].first);
  ConsensusJunction consensus{{from, {from.after(length), 1}, length + test.size}, {}, 0, 1, {}};
  for (std::size_t site_cluster = first + 1; site_cluster < last; ++site_cluster) {
    const double share = mean_of(lengths.between(first, site_cluster)).length / test.own.length;
    for (const double site : genome.sites_between(genome.site_clusters()[site_cluster].first,
                                                  genome.site_clusters()[site_cluster].last)) {
      consensus.labels.push_back(from.distance_to(site) +
                                 (std::clamp(share, 0.0, 1.0) * test.size));
    }
  }
  std::erase_if(consensus.labels,
                [&](double at) { return at <= 0 || at >= consensus.junction.distance; });
  std::ranges::sort(consensus.labels);
  if (consensus.junction.distance <= 0) {
    return std::nullopt;
  }
  return SmallIndel{std::move(consensus), test};
}

std::optional<SmallIndel> indel_between(std::size_t first, std::size_t last,
                                        const IntervalLengths& lengths, const Genome& genome,
                                        int ploidy) {
  std::optional<SmallIndel> indel = length_change_between(first, last, lengths, genome, ploidy);
  if (indel && std::abs(indel->test.size) < params::min_size) {
    indel.reset();
  }
  return indel;
}

}  // namespace rescaf::call
