#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/genome.hpp"
#include "optical/scene.hpp"

namespace rescaf::call {

/// A label, and the place of its site or blend of sites on the axis.
struct Tie {
  std::uint32_t label;
  double at;
};

struct TiedPart {
  [[nodiscard]] double low() const { return (direction > 0 ? ties.front() : ties.back()).at; }
  [[nodiscard]] double high() const { return (direction > 0 ? ties.back() : ties.front()).at; }

  int direction = 1;  ///< Of the molecule, on the axis.
  int mapq = 0;
  std::vector<Tie> ties;  ///< By label; at least two.
};

/// A placed molecule as evidence. Its lengths are the reference's.
struct TiedMolecule {
  /// Where a label lies as the input has it.
  [[nodiscard]] double as_given(std::uint32_t label) const {
    return stretch * (is_mirrored ? length - labels[label] : labels[label]);
  }

  std::uint64_t number = 0;  ///< In the input, from 0.
  std::string name;
  double length = 0;
  double stretch = 1;
  bool is_mirrored = false;
  std::vector<double> labels;
  std::vector<TiedPart> parts;  ///< By label.
};

/// It has no parts if none is of use. `scale` is the run's.
TiedMolecule tie(std::span<const Part> parts, const Query& query, const Marks& marks, double scale);

/// The molecule as it lies on each turn of its circles that comes near the middle one. On no
/// circle, that is the molecule alone.
std::vector<TiedMolecule> on_each_turn(const TiedMolecule& molecule, const Genome& genome);

}  // namespace rescaf::call
