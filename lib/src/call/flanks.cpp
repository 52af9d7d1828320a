#include "call/flanks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "call/tuning.hpp"
#include "support/quantile.hpp"

namespace rescaf::call {
namespace {

/// What so many labels and crowds without a partner cost.
double score_of_orphans(double labels, double crowds, const Genome& genome) {
  const Rates& rates = genome.rates();
  return (crowds * std::log(rates.model.miss_rate)) +
         (labels * (rates.log_false + std::log(genome.spacing())));
}

/// The better of no indel and one, which may hold what has no partner.
double score_over(const TiedMolecule& molecule, Tie from, Tie to, const Genome& genome) {
  const double plain = score_of_step(molecule, from, to, genome);
  const double change =
      molecule.labels[to.label] - molecule.labels[from.label] - std::abs(to.at - from.at);
  if (std::abs(change) > tuned::longest_passed_indel) {
    return plain;
  }
  const double held = tuned::densest_indel * change / genome.spacing();
  const double labels = to.label - from.label - 1;
  const auto crowds = static_cast<double>(genome.crowds_between(from.at, to.at));
  return std::max(plain, score_of_orphans(std::clamp(labels - held, 0.0, labels),
                                          std::clamp(crowds + held, 0.0, crowds), genome) -
                             tuned::passed_indel_cost);
}

/// The best sum of the first steps from a tie on, which begins at `score`.
double score_from(const TiedMolecule& molecule, const TiedPart& part, std::size_t tie,
                  int direction, double score, const Genome& genome) {
  double best = 0;
  for (std::size_t step = direction > 0 ? tie + 1 : tie;
       step > 0 && step < part.ties.size() && best < tuned::plain_flank;
       direction > 0 ? ++step : --step) {
    score += score_over(molecule, part.ties[step - 1], part.ties[step], genome);
    best = std::max(best, score);
  }
  return std::min(best, tuned::plain_flank);
}

/// The labels up to a distance that have no site. The placer may have left others unpaired too.
double strays_before(double distance, const TiedMolecule& molecule, Heading on_molecule,
                     Heading on_axis, const Genome& genome) {
  return static_cast<double>(std::ranges::count_if(molecule.labels, [&](double label) {
    const double own = on_molecule.distance_to(label);
    const double at = on_axis.after(own);
    return own > 0 && own < distance &&
           genome.sites_between(at - genome.resolution(), at + genome.resolution()).empty();
  }));
}

constexpr double no_limit = std::numeric_limits<double>::infinity();

/// A quantile of the carriers' scores, unless too few have one or it is plain.
double limit_by(std::span<const Vote> votes, float (*score_of)(const Flanks&), std::size_t least,
                double quantile) {
  std::vector<double> scores;
  for (const Vote& vote : votes) {
    if (const float score = score_of(vote.flanks);
        vote.log_odds > tuned::telling_odds && score >= 0) {
      scores.push_back(score);
    }
  }
  if (scores.size() < least) {
    return no_limit;
  }
  const double usual = quantile_of(scores, quantile);
  if (usual >= tuned::plain_flank) {
    return no_limit;
  }
  return usual;
}

}  // namespace

double score_of_step(const TiedMolecule& molecule, Tie from, Tie to, const Genome& genome) {
  const Rates& rates = genome.rates();
  const double length = std::abs(to.at - from.at);
  const double measured = molecule.labels[to.label] - molecule.labels[from.label];
  const double variance = rates.interval_variance(length);
  const double log_spacing = std::log(genome.spacing());

  return rates.log_seen + log_spacing +
         std::min(std::min(length, measured) / genome.spacing(), tuned::most_interval_score) -
         (0.5 *
          (std::log(2 * std::numbers::pi * variance) + (squared(measured - length) / variance))) +
         score_of_orphans(to.label - from.label - 1,
                          static_cast<double>(genome.crowds_between(from.at, to.at)), genome);
}

std::optional<double> flank_score(const TiedMolecule& molecule, Heading on_molecule,
                                  Heading on_axis, const Genome& genome) {
  const auto is_ahead = [&](double label) { return on_molecule.distance_to(label) > 0; };
  if (std::ranges::count_if(molecule.labels, is_ahead) < tuned::labels_to_go_on) {
    return std::nullopt;
  }
  double best = 0;
  for (const TiedPart& part : molecule.parts) {
    if (part.direction != on_molecule.direction * on_axis.direction) {
      continue;
    }
    const std::size_t count = part.ties.size();
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t tie = on_molecule.direction > 0 ? i : count - 1 - i;
      const double along = on_molecule.distance_to(molecule.labels[part.ties[tie].label]);
      if (along > -genome.resolution() &&
          std::abs(on_axis.distance_to(part.ties[tie].at) - along) <
              tuned::flank_slack + (tuned::same_junction_deviations *
                                    std::sqrt(genome.rates().interval_variance(std::abs(along))))) {
        const double start = score_of_orphans(
            strays_before(along, molecule, on_molecule, on_axis, genome), 0, genome);
        best =
            std::max(best, score_from(molecule, part, tie, on_molecule.direction, start, genome));
        break;
      }
    }
  }
  return best;
}

double weaker_flank(std::span<const Vote> votes) {
  const auto below = [](const Flanks& flanks) { return flanks[0]; };
  const auto above = [](const Flanks& flanks) { return flanks[1]; };
  const auto both = [](const Flanks& flanks) { return std::min(flanks[0], flanks[1]); };
  return std::min(
      {limit_by(votes, below, tuned::least_flank_molecules, tuned::flank_quantile),
       limit_by(votes, above, tuned::least_flank_molecules, tuned::flank_quantile),
       limit_by(votes, both, tuned::least_spanning_flanks, tuned::both_flanks_quantile)});
}

}  // namespace rescaf::call
