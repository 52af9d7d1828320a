#include "call/evidence/short_interval_bias.hpp"

#include <algorithm>
#include <cmath>

#include "call/evidence/parameters.hpp"

namespace rescaf::call {
namespace {

/// Calls `visit` with each label that has a near one after it, and the distance of their sites.
template <class Visit>
void for_near_labels(const AlignedMolecule& molecule, Visit visit) {
  for (const AlignedPart& part : molecule.parts) {
    for (std::size_t i = 1; i < part.pairs.size(); ++i) {
      const AlignedPair& first = part.pairs[i - 1];
      const double distance = std::abs(part.pairs[i].at - first.at);
      if (part.pairs[i].label == first.label + 1 &&
          distance < params::bias_steps * params::bias_step) {
        visit(first.label, distance);
      }
    }
  }
}

}  // namespace

void ShortIntervalBias::learn_from(const AlignedMolecule& molecule) {
  for_near_labels(molecule, [&](std::uint32_t label, double distance) {
    const double error = distance - (molecule.labels[label + 1] - molecule.labels[label]);
    if (std::abs(error) < params::max_bias) {
      Sum& sum = sums_.at(static_cast<std::size_t>(std::lround(distance / params::bias_step)));
      // Whole numbers sum to the same in any order, so a sorted BAM gives what its input does.
      sum.errors += std::rint(error);
      ++sum.count;
      sum.mean = sum.errors / (sum.count + params::unbiased_prior_intervals);
    }
  });
}

double ShortIntervalBias::at(double distance) const {
  const double steps = distance / params::bias_step;
  const auto step = static_cast<std::size_t>(steps);
  const double below = sums_.at(step).mean;
  return below + ((steps - static_cast<double>(step)) * (sums_.at(step + 1).mean - below));
}

void ShortIntervalBias::undo(AlignedMolecule& molecule) const {
  std::vector<double>& labels = molecule.labels;
  for_near_labels(molecule, [&](std::uint32_t label, double distance) {
    const double half = at(distance) / 2;
    labels[label] -= half;
    labels[label + 1] += half;
  });
  if (!std::ranges::is_sorted(labels)) {
    std::ranges::sort(labels);
  }
}

TiledMolecules without_bias(const TiledMolecules& stored, const ShortIntervalBias& bias) {
  return {stored.tiles, [&](GenomeTile tile) {
            std::vector<AlignedMolecule> molecules = stored.molecules_near(tile);
            std::ranges::for_each(molecules, [&](AlignedMolecule& one) { bias.undo(one); });
            return molecules;
          }};
}

}  // namespace rescaf::call
