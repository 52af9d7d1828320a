#include "call/small_indels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

/// Student's, but for a constant.
double log_density_of(double error, double variance, double freedom) {
  return -0.5 * (freedom + 1) * std::log1p(squared(error) / (freedom * variance));
}

struct SizeFit {
  double size = 0;
  double score = -std::numeric_limits<double>::infinity();
};

/// By expectation and maximisation, if this share of the molecules has the indel.
SizeFit fit_size(std::span<const Excess> excesses, double mean, double fraction) {
  constexpr double freedom = tuned::molecule_freedom;
  const double share = std::min(fraction, 1 - tuned::stray_share);
  SizeFit fit{mean / fraction};
  for (int round = 0; round < tuned::size_rounds; ++round) {
    double sum = 0;
    double weights = 0;
    fit.score = 0;
    for (const auto& [length, variance] : excesses) {
      const double with = share * std::exp(log_density_of(length - fit.size, variance, freedom));
      const double all = with + ((1 - share) * std::exp(log_density_of(length, variance, freedom)));
      const double weight = with / all / ((freedom * variance) + squared(length - fit.size));
      sum += weight * length;
      weights += weight;
      fit.score += std::log(all);
    }
    fit.size = sum / weights;
  }
  return fit;
}

double size_of(std::span<const Excess> excesses, double mean, int ploidy) {
  SizeFit best;
  for (const double fraction : tuned::tried_fractions) {
    SizeFit fit = fit_size(excesses, mean, fraction);
    fit.score += std::fmod(fraction * std::max(ploidy, 1), 1) == 0 ? 0 : tuned::mosaic_prior;
    fit.score += fraction == 1 && ploidy > 1 ? tuned::all_copies_prior : 0;
    best = fit.score > best.score ? fit : best;
  }
  return best.size;
}

}  // namespace

double surprise_of(double error, double variance) {
  return -log_density_of(error, variance, tuned::mean_freedom);
}

double SpanTest::log_odds(const SharedError& shared, double resolution) const {
  double odds = surprise_of(own.length, shared.variance_of(own)) + tuned::mean_prior;
  const double too_far =
      std::max((std::abs(size) / resolution) - tuned::moved_site_resolutions, 0.0);
  const double against_moved = 0.5 * squared(too_far / tuned::moved_site_spread);
  // A label that has moved gives the next interval what it takes from this one.
  const MeanExcess both{before.length + after.length, before.variance + after.variance,
                        std::min(before.count, after.count)};
  for (const MeanExcess& next : {before, after, both}) {
    if (next.count == 0) {
      odds = std::min(odds, against_moved);
      continue;
    }
    const double given_back =
        (squared(own.length + next.length) - squared(next.length)) / (2 * shared.variance_of(next));
    odds = std::min(odds, std::min(against_moved, tuned::against_far_move) + given_back);
  }
  return odds;
}

std::optional<SmallIndel> indel_between(std::size_t first, std::size_t last, const Spans& spans,
                                        const Genome& genome, int ploidy) {
  const std::vector<Excess> excesses = spans.between(first, last);
  SpanTest test{0, mean_of(excesses), {}, {}};
  if (test.own.count < tuned::least_spanning ||
      squared(test.own.length) <
          squared(tuned::least_mean_deviations) * test.own.error_variance(0)) {
    return std::nullopt;
  }
  test.size = size_of(excesses, test.own.length, ploidy);
  test.before = mean_of(spans.between(first - 1, first));
  test.after = mean_of(spans.between(last, last + 1));
  if (test.own.count <
      tuned::least_spanning_share * std::max(test.before.count, test.after.count)) {
    return std::nullopt;
  }
  const Heading from{genome.crowds()[first].last, 1};
  const double length = from.distance_to(genome.crowds()[last].first);
  Junction junction{{from, {from.after(length), 1}, length + test.size}, {}, 0, 1, {}};
  for (std::size_t crowd = first + 1; crowd < last; ++crowd) {
    const double share = mean_of(spans.between(first, crowd)).length / test.own.length;
    for (const double site :
         genome.sites_between(genome.crowds()[crowd].first, genome.crowds()[crowd].last)) {
      junction.labels.push_back(from.distance_to(site) + (std::clamp(share, 0.0, 1.0) * test.size));
    }
  }
  std::erase_if(junction.labels,
                [&](double at) { return at <= 0 || at >= junction.leap.distance; });
  std::ranges::sort(junction.labels);
  if (std::abs(test.size) < tuned::least_size || junction.leap.distance <= 0) {
    return std::nullopt;
  }
  return SmallIndel{std::move(junction), test};
}

}  // namespace rescaf::call
