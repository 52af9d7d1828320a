#pragma once

#include <array>
#include <span>
#include <vector>

#include "maps/alignment.hpp"
#include "repeats/flanks/flank_aligner.hpp"
#include "repeats/flanks/locus_layout.hpp"

namespace rescaf::repeats {

/// A molecule whose flank on one side has been found.
struct FlankAnchor {
  const AlignedMolecule* molecule = nullptr;
  std::size_t side = 0;
  bool is_reversed = false;  ///< It enters the array against the order of its labels.
  DirectedLabels labels;     ///< Towards the array and through it.
  EdgePosition edge;
  double score = 0;
};

/// What a molecule's flanks say of where it comes from.
struct Anchoring {
  std::vector<FlankAnchor> anchors;  ///< At most one for each side.
  bool may_be_copy = false;          ///< It has a flank that a copy explains about as well.
  std::array<bool, 2> turns_off{};  ///< It follows the flank of this side, but not up to the array.
};

/// `turns` holds one molecule, several times if it lies on a circle.
Anchoring find_anchors(std::span<const AlignedMolecule> turns, const LocusLayout& layout,
                       const call::Genome& genome);

}  // namespace rescaf::repeats
