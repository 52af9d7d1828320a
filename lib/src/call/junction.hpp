#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {

/// A pair of breakends: the sample leaves the reference after one site, and is on it again at
/// another.
struct Junction {
  [[nodiscard]] Junction reversed() const { return {to.reversed(), from.reversed(), distance}; }
  [[nodiscard]] bool is_same_strand() const { return from.direction == to.direction; }
  /// Whether the sample turns back on itself, as in a hairpin.
  [[nodiscard]] bool is_foldback() const {
    return !is_same_strand() && std::abs(to.at - from.at) < params::max_foldback_distance;
  }

  /// A value that stays the same whichever sites on the two sides are taken as the ends. It is the
  /// size of an insertion, and minus the size of a deletion.
  [[nodiscard]] double offset() const {
    return distance + (from.direction * from.at) - (to.direction * to.at);
  }

  /// The same junction, described by other positions on its two sides.
  [[nodiscard]] Junction between(double first, double second) const {
    return {{first, from.direction},
            {second, to.direction},
            distance - from.distance_to(first) + to.distance_to(second)};
  }

  DirectedPosition from;
  DirectedPosition to;
  double distance = 0;  ///< The distance from `from` to `to` in the sample, in bp.
};

/// A molecule that shows a junction.
struct SupportingMolecule {
  std::uint64_t number = 0;
  std::string name;
};

/// A junction that several molecules agree on. One that keeps the strand runs forwards, and one
/// that changes it starts at its lower end.
struct ConsensusJunction {
  Junction junction;
  std::vector<double> labels;  ///< The labels between its ends, as distances from its start.
  double tolerance = 0;        ///< The uncertainty of their positions, in bp.
  /// The fraction of its molecules that are confidently placed on both sides.
  double confident_fraction = 1;
  /// The consensus maps that show it. It is empty for molecules.
  std::vector<SupportingMolecule> supporters;
  /// The number of molecules that show it. It is 0 if the junction is only inferred.
  std::size_t signatures = 0;
};

/// Describes the junction from its other end.
inline void reverse_junction(ConsensusJunction& consensus) {
  consensus.junction = consensus.junction.reversed();
  for (double& label : consensus.labels) {
    label = consensus.junction.distance - label;
  }
  std::ranges::reverse(consensus.labels);
}

}  // namespace rescaf::call
