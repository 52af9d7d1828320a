#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "call/genome.hpp"

namespace rescaf::call {

/// The sample leaves the reference after one site, and is on it again at another.
struct Leap {
  [[nodiscard]] Leap turned() const { return {to.turned(), from.turned(), distance}; }
  [[nodiscard]] bool is_straight() const { return from.direction == to.direction; }

  /// What stays the same wherever the two ends are taken. Of an indel, its size.
  [[nodiscard]] double offset() const {
    return distance + (from.direction * from.at) - (to.direction * to.at);
  }

  /// The same leap, between other places on its two diagonals.
  [[nodiscard]] Leap between(double first, double second) const {
    return {{first, from.direction},
            {second, to.direction},
            distance - from.distance_to(first) + to.distance_to(second)};
  }

  Heading from;
  Heading to;
  double distance = 0;  ///< From one to the other, in the sample.
};

/// One molecule that shows a junction, and where it does, as the input has it.
struct Specimen {
  std::uint64_t number = 0;
  std::string name;
  double from = 0;
  double to = 0;
};

/// A leap that molecules agree on. A straight one runs forwards, and another from its lower end.
struct Junction {
  Leap leap;
  std::vector<double> labels;       ///< Those between, from its start.
  double tolerance = 0;             ///< Of their places.
  double sure_share = 1;            ///< Of the molecules, those that are sure on both sides.
  std::vector<Specimen> specimens;  ///< One; of consensus maps, all.
  std::size_t sightings = 0;        ///< None if it is only supposed.
};

/// Reads the junction from its other end.
inline void turn(Junction& junction) {
  junction.leap = junction.leap.turned();
  for (double& label : junction.labels) {
    label = junction.leap.distance - label;
  }
  std::ranges::reverse(junction.labels);
}

}  // namespace rescaf::call
