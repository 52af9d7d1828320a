#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// A molecule and its alignment in whole bp, which is what a BAM keeps. `call` starts from this
/// whether it reads a BAM or places the molecules itself, so both ways give the same calls.
struct PlacedMolecule {
  struct Pair {
    std::uint32_t label;  ///< An index into `labels`.
    /// On the contig. On a circle, it is negative or too large where a part passes the origin.
    Position position;
  };

  struct Part {
    std::uint32_t contig = 0;
    bool is_reversed = false;
    int mapq = 0;
    float stretch = 1;        ///< Measured length over true length.
    std::vector<Pair> pairs;  ///< At least two, in the order of their labels.
  };

  std::uint64_t number = 0;  ///< Its index in the input.
  std::string name;
  Position length = 0;
  /// As measured, from the molecule's start. Labels that are too close to tell apart are merged.
  std::vector<Position> labels;
  std::vector<Part> parts;
};

/// Whether the molecule is analysed from its far end. A molecule and its mirror image get opposite
/// answers, and so give the same results.
bool is_analysed_mirrored(const PlacedMolecule& molecule);

/// Describes the molecule from its other end.
void mirror(PlacedMolecule& molecule);

}  // namespace rescaf
