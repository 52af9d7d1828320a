#include "call/pull.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf::call {
namespace {

/// Calls `visit` with each label that has a near one after it, and the distance of their sites.
template <class Visit>
void for_near_labels(const TiedMolecule& molecule, Visit visit) {
  for (const TiedPart& part : molecule.parts) {
    for (std::size_t i = 1; i < part.ties.size(); ++i) {
      const Tie& first = part.ties[i - 1];
      const double distance = std::abs(part.ties[i].at - first.at);
      if (part.ties[i].label == first.label + 1 &&
          distance < tuned::pull_steps * tuned::pull_step) {
        visit(first.label, distance);
      }
    }
  }
}

}  // namespace

void Pull::learn_from(const TiedMolecule& molecule) {
  for_near_labels(molecule, [&](std::uint32_t label, double distance) {
    const double error = distance - (molecule.labels[label + 1] - molecule.labels[label]);
    if (std::abs(error) < tuned::strongest_pull) {
      Sum& sum = sums_.at(static_cast<std::size_t>(std::lround(distance / tuned::pull_step)));
      sum.errors += error;
      ++sum.count;
    }
  });
}

double Pull::at(double distance) const {
  const auto mean = [&](std::size_t step) {
    return sums_.at(step).errors / (sums_.at(step).count + tuned::unpulled_labels);
  };
  const auto step = static_cast<std::size_t>(distance / tuned::pull_step);
  return std::lerp(mean(step), mean(step + 1),
                   (distance / tuned::pull_step) - static_cast<double>(step));
}

void Pull::undo(TiedMolecule& molecule) const {
  std::vector<double>& labels = molecule.labels;
  for_near_labels(molecule, [&](std::uint32_t label, double distance) {
    const double half = at(distance) / 2;
    labels[label] -= half;
    labels[label + 1] += half;
  });
  std::ranges::sort(labels);
}

}  // namespace rescaf::call
