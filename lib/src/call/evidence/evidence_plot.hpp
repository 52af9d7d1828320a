#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

struct Variant;

/// What a reader needs to judge one break by eye. Each molecule is held to the reference before
/// the break, and its labels beyond are as they were measured. All places are on the axis.
struct EvidencePlot {
  struct Track {
    std::string molecule;
    double start = 0;
    double end = 0;
    std::vector<double> positions;  ///< Ascending.
  };

  double anchor = 0;
  Track reference;  ///< Its sites, and the ends of the picture.
  Track allele;     ///< Its sites, and the stretch in which it leaves the reference.
  std::vector<Track> without;
  std::vector<Track> with;
};

/// Adds that of a door, unless the door tells nothing new. Its molecules are an even sample of
/// those that have voted there, and not the best.
void add_plot(Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> molecules,
              const Genome& genome);

}  // namespace rescaf::call
