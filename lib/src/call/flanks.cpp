#include "call/flanks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

/// The best sum of the first steps from a tie on.
double score_from(const TiedMolecule& molecule, const TiedPart& part, std::size_t tie,
                  int direction, const Genome& genome) {
  double score = 0;
  double best = 0;
  for (std::size_t step = direction > 0 ? tie + 1 : tie;
       step > 0 && step < part.ties.size() && best < tuned::plain_flank;
       direction > 0 ? ++step : --step) {
    const Tie from = part.ties[step - 1];
    const Tie to = part.ties[step];
    const double change =
        molecule.labels[to.label] - molecule.labels[from.label] - std::abs(to.at - from.at);
    const double own = score_of_step(molecule, from, to, genome);
    score += std::abs(change) < tuned::longest_passed_indel
                 ? std::max(own, -tuned::passed_indel_cost)
                 : own;
    best = std::max(best, score);
  }
  return std::min(best, tuned::plain_flank);
}

}  // namespace

double score_of_step(const TiedMolecule& molecule, Tie from, Tie to, const Genome& genome) {
  const Rates& rates = genome.rates();
  const double length = std::abs(to.at - from.at);
  const double measured = molecule.labels[to.label] - molecule.labels[from.label];
  const double variance = rates.interval_variance(length);
  const double log_spacing = std::log(genome.spacing());
  const auto missed = static_cast<double>(genome.crowds_between(from.at, to.at));
  return rates.log_seen + log_spacing +
         std::min(std::min(length, measured) / genome.spacing(), tuned::most_interval_score) -
         (0.5 *
          (std::log(2 * std::numbers::pi * variance) + (squared(measured - length) / variance))) +
         (missed * std::log(rates.model.miss_rate)) +
         ((to.label - from.label - 1) * (rates.log_false + log_spacing));
}

std::optional<double> flank_score(const TiedMolecule& molecule, Heading on_molecule,
                                  Heading on_axis, const Genome& genome) {
  const auto is_ahead = [&](double label) { return on_molecule.distance_to(label) > 0; };
  if (std::ranges::count_if(molecule.labels, is_ahead) < tuned::labels_to_go_on) {
    return std::nullopt;
  }
  double best = 0;
  for (const TiedPart& part : molecule.parts) {
    const std::size_t count =
        part.direction == on_molecule.direction * on_axis.direction ? part.ties.size() : 0;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t tie = on_molecule.direction > 0 ? i : count - 1 - i;
      const double along = on_molecule.distance_to(molecule.labels[part.ties[tie].label]);
      if (along > -genome.resolution() &&
          std::abs(on_axis.distance_to(part.ties[tie].at) - along) <
              tuned::flank_slack + (tuned::same_junction_deviations *
                                    std::sqrt(genome.rates().interval_variance(std::abs(along))))) {
        best = std::max(best, score_from(molecule, part, tie, on_molecule.direction, genome));
        break;
      }
    }
  }
  return best;
}

}  // namespace rescaf::call
