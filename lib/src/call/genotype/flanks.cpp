#include "call/genotype/flanks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "call/genotype/parameters.hpp"
#include "call/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// The score of labels and site clusters that stay unpaired.
double score_of_unpaired(double labels, double site_clusters, const Genome& genome) {
  const ErrorRates& rates = genome.rates();
  return (site_clusters * rates.log_miss_rate) +
         (labels * (rates.log_false + genome.log_spacing()));
}

/// The better score of a step, without an indel or with one that holds what is unpaired.
double score_over(const AlignedMolecule& molecule, AlignedPair from, AlignedPair to,
                  const Genome& genome) {
  const double without_indel = score_of_step(molecule, from, to, genome);
  const double change =
      molecule.labels[to.label] - molecule.labels[from.label] - std::abs(to.at - from.at);
  if (std::abs(change) > params::max_passed_indel) {
    return without_indel;
  }
  const double contained = params::densest_indel * change / genome.spacing();
  const double labels = to.label - from.label - 1;
  const auto site_clusters = static_cast<double>(genome.site_clusters_between(from.at, to.at));
  return std::max(
      without_indel,
      score_of_unpaired(std::clamp(labels - contained, 0.0, labels),
                        std::clamp(site_clusters + contained, 0.0, site_clusters), genome) -
          params::passed_indel_cost);
}

/// The highest running score of the steps from a pair on, starting at `score`.
double score_from(const AlignedMolecule& molecule, const AlignedPart& part, std::size_t pair,
                  int direction, double score, const Genome& genome) {
  double best = 0;
  for (std::size_t step = direction > 0 ? pair + 1 : pair;
       step > 0 && step < part.pairs.size() && best < params::conclusive_flank_score;
       direction > 0 ? ++step : --step) {
    score += score_over(molecule, part.pairs[step - 1], part.pairs[step], genome);
    best = std::max(best, score);
  }
  return std::min(best, params::conclusive_flank_score);
}

/// The number of labels within `distance` that have no site near. The aligner may have left others
/// unpaired too.
double unmatched_labels_before(double distance, const AlignedMolecule& molecule,
                               DirectedPosition on_molecule, DirectedPosition on_axis,
                               const Genome& genome) {
  return static_cast<double>(std::ranges::count_if(molecule.labels, [&](double label) {
    const double own = on_molecule.distance_to(label);
    const double at = on_axis.after(own);
    return own > 0 && own < distance &&
           genome.sites_between(at - genome.resolution(), at + genome.resolution()).empty();
  }));
}

constexpr double no_limit = std::numeric_limits<double>::infinity();

/// A quantile of the flank scores of the allele's molecules. There is no limit if too few have a
/// score, or if it is conclusive.
double limit_by(std::span<const AlleleScore> allele_scores, float (*score_of)(const FlankScores&),
                std::size_t least, double quantile) {
  std::vector<double> scores;
  for (const AlleleScore& allele_score : allele_scores) {
    if (const float score = score_of(allele_score.flanks);
        allele_score.log_odds > params::informative_log_odds && score >= 0) {
      scores.push_back(score);
    }
  }
  if (scores.size() < least) {
    return no_limit;
  }
  const double usual = quantile_of(scores, quantile);
  if (usual >= params::conclusive_flank_score) {
    return no_limit;
  }
  return usual;
}

}  // namespace

double score_of_step(const AlignedMolecule& molecule, AlignedPair from, AlignedPair to,
                     const Genome& genome) {
  const ErrorRates& rates = genome.rates();
  const double length = std::abs(to.at - from.at);
  const double measured = molecule.labels[to.label] - molecule.labels[from.label];
  const double variance = rates.interval_variance(length);
  return rates.log_seen + genome.log_spacing() +
         std::min(std::min(length, measured) / genome.spacing(), params::max_interval_score) -
         (0.5 *
          (std::log(2 * std::numbers::pi * variance) + (squared(measured - length) / variance))) +
         score_of_unpaired(to.label - from.label - 1,
                           static_cast<double>(genome.site_clusters_between(from.at, to.at)),
                           genome);
}

std::optional<double> flank_score(const AlignedMolecule& molecule, DirectedPosition on_molecule,
                                  DirectedPosition on_axis, const Genome& genome) {
  const auto is_ahead = [&](double label) { return on_molecule.distance_to(label) > 0; };
  if (std::ranges::count_if(molecule.labels, is_ahead) < params::min_flank_labels) {
    return std::nullopt;
  }
  double best = 0;
  for (const AlignedPart& part : molecule.parts) {
    if (part.direction != on_molecule.direction * on_axis.direction) {
      continue;
    }
    const std::size_t count = part.pairs.size();
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t pair = on_molecule.direction > 0 ? i : count - 1 - i;
      const double along = on_molecule.distance_to(molecule.labels[part.pairs[pair].label]);
      if (along > -genome.resolution() &&
          std::abs(on_axis.distance_to(part.pairs[pair].at) - along) <
              params::flank_slack +
                  (params::same_junction_deviations *
                   std::sqrt(genome.rates().interval_variance(std::abs(along))))) {
        const double start = score_of_unpaired(
            unmatched_labels_before(along, molecule, on_molecule, on_axis, genome), 0, genome);
        best =
            std::max(best, score_from(molecule, part, pair, on_molecule.direction, start, genome));
        break;
      }
    }
  }
  return best;
}

double weaker_flank(std::span<const AlleleScore> allele_scores) {
  const auto below = [](const FlankScores& flanks) { return flanks[0]; };
  const auto above = [](const FlankScores& flanks) { return flanks[1]; };
  const auto both = [](const FlankScores& flanks) { return std::min(flanks[0], flanks[1]); };
  return std::min(
      {limit_by(allele_scores, below, params::min_flank_molecules, params::flank_quantile),
       limit_by(allele_scores, above, params::min_flank_molecules, params::flank_quantile),
       limit_by(allele_scores, both, params::min_spanning_flanks, params::both_flanks_quantile)});
}

}  // namespace rescaf::call
