#include "call/sightings.hpp"

#include <algorithm>
#include <cmath>

#include "call/flanks.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

/// Ties of one part that lie on one diagonal.
struct Diagonal {
  const TiedPart* part;
  Tie first;
  Tie last;
  double score;
};

/// The stretches whose scores are most in all, if each costs a junction.
void add_diagonals(const TiedMolecule& molecule, const TiedPart& part, const Genome& genome,
                   std::vector<Diagonal>& out) {
  std::size_t first = 0;
  std::size_t peak = 0;
  double score = 0;
  double best = 0;
  for (std::size_t i = 1; i <= part.ties.size(); ++i) {
    const bool is_end = i == part.ties.size();
    score += is_end ? 0 : score_of_step(molecule, part.ties[i - 1], part.ties[i], genome);
    if (score > best) {
      best = score;
      peak = i;
    }
    if (is_end || score < std::max(best - tuned::junction_cost, 0.0)) {
      if (best > tuned::junction_cost) {
        out.push_back({&part, part.ties[first], part.ties[peak], best});
      }
      first = peak = i;
      score = best = 0;
    }
  }
}

/// Without a change of length, a few labels that are missed or false say nothing.
bool is_telling(const Sighting& sighting, const Genome& genome) {
  const Leap& leap = sighting.leap;
  const double least =
      std::max(tuned::least_size, std::sqrt(genome.rates().interval_variance(leap.distance)));
  const auto [first, last] = std::minmax(sighting.from_label, sighting.to_label);
  return !leap.is_straight() || std::abs(leap.offset()) > tuned::same_junction_deviations * least ||
         (last - first > tuned::least_orphans &&
          genome.crowds_between(leap.from.at, leap.to.at) >= tuned::least_orphans);
}

Sighting sighting_between(const Diagonal& before, const Diagonal& after,
                          const TiedMolecule& molecule) {
  Sighting sighting{{{before.last.at, before.part->direction},
                     {after.first.at, after.part->direction},
                     molecule.labels[after.first.label] - molecule.labels[before.last.label]},
                    &molecule,
                    before.last.label,
                    after.first.label,
                    std::min(before.part->mapq, after.part->mapq)};
  Leap& leap = sighting.leap;
  if (leap.is_straight() ? leap.from.direction < 0 : leap.from.at > leap.to.at) {
    leap = leap.turned();
    std::swap(sighting.from_label, sighting.to_label);
  }
  return sighting;
}

}  // namespace

void add_sightings(const TiedMolecule& molecule, const Genome& genome, std::vector<Sighting>& out) {
  std::vector<Diagonal> diagonals;
  for (const TiedPart& part : molecule.parts) {
    add_diagonals(molecule, part, genome, diagonals);
  }
  for (std::size_t i = 1; i + 1 < diagonals.size(); ++i) {
    const bool lies_within = diagonals[i - 1].part->direction == diagonals[i].part->direction &&
                             diagonals[i].part->direction == diagonals[i + 1].part->direction;
    if (lies_within && diagonals[i].score < tuned::least_inner_score) {
      diagonals.erase(diagonals.begin() + static_cast<std::ptrdiff_t>(i--));
    }
  }
  for (std::size_t i = 1; i < diagonals.size(); ++i) {
    if (const Sighting own = sighting_between(diagonals[i - 1], diagonals[i], molecule);
        is_telling(own, genome)) {
      out.push_back(own);
    }
    // What lies between two leaps may fit only by chance.
    if (i > 1) {
      const Sighting wide = sighting_between(diagonals[i - 2], diagonals[i], molecule);
      const Leap& leap = wide.leap;
      if (leap.is_straight() && leap.distance < tuned::longest_threaded &&
          squared(leap.offset()) < squared(tuned::same_junction_deviations) *
                                       genome.rates().interval_variance(leap.distance)) {
        out.push_back(wide);
      }
    }
  }
}

}  // namespace rescaf::call
