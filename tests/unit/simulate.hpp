#pragma once

#include <cstddef>
#include <random>
#include <span>
#include <vector>

#include "rescaf/place.hpp"

// Molecules with just the errors that ErrorModel describes. Shares no code with the library.
namespace rescaf::simulate {

struct Measured {
  [[nodiscard]] Molecule view() const { return {labels, length}; }

  std::vector<double> labels;
  double length = 0;
};

/// With exponential intervals.
std::vector<Position> random_sites(std::mt19937& random, Position length, double spacing = 6000);

/// The sites from `start` to before `end`, counted from `start`.
std::vector<Position> cut_out(std::span<const Position> sites, Position start, Position end);

/// Measures a molecule with these sites and this true length. It is never clipped or foreign.
Measured measure(std::mt19937& random, std::span<const Position> sites, Position length,
                 const ErrorModel& errors);

Measured mirrored(const Measured& molecule);

}  // namespace rescaf::simulate
