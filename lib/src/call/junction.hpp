#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "call/genome.hpp"

namespace rescaf::call {

/// The sample leaves the reference after one site, and is on it again at another.
struct Junction {
  [[nodiscard]] Junction reversed() const { return {to.reversed(), from.reversed(), distance}; }
  [[nodiscard]] bool is_same_strand() const { return from.direction == to.direction; }

  /// What stays the same wherever the two ends are taken. Of an indel, its size.
  [[nodiscard]] double offset() const {
    return distance + (from.direction * from.at) - (to.direction * to.at);
  }

  /// The same leap, between other places on its two diagonals.
  [[nodiscard]] Junction between(double first, double second) const {
    return {{first, from.direction},
            {second, to.direction},
            distance - from.distance_to(first) + to.distance_to(second)};
  }

  DirectedPosition from;
  DirectedPosition to;
  double distance = 0;  ///< From one to the other, in the sample.
};

/// One molecule that shows a junction, and where it does, as the input has it.
struct SupportingMolecule {
  std::uint64_t number = 0;
  std::string name;
  double from = 0;
  double to = 0;
};

/// A leap that molecules agree on. A straight one runs forwards, and another from its lower end.
struct ConsensusJunction {
  Junction junction;
  std::vector<double> labels;     ///< Those between, from its start.
  double tolerance = 0;           ///< Of their places.
  double confident_fraction = 1;  ///< Of the molecules, those that are sure on both sides.
  std::vector<SupportingMolecule> supporters;  ///< One; of consensus maps, all.
  std::size_t signatures = 0;                  ///< None if it is only supposed.
};

/// Reads the junction from its other end.
inline void reverse_junction(ConsensusJunction& consensus) {
  consensus.junction = consensus.junction.reversed();
  for (double& label : consensus.labels) {
    label = consensus.junction.distance - label;
  }
  std::ranges::reverse(consensus.labels);
}

}  // namespace rescaf::call
