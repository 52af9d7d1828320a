#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/evidence/aligned_molecules.hpp"

namespace rescaf::call {

struct Variant;

/// What a reader needs to judge one breakpoint by eye. Each molecule is aligned to the reference
/// before the breakpoint, and its labels beyond are as measured. All positions are on the axis.
struct EvidencePlot {
  struct Track {
    std::string molecule;
    double start = 0;
    double end = 0;
    std::vector<double> positions;  ///< Ascending.
  };

  double anchor = 0;
  Track reference;  ///< The reference's sites, and the ends of the plot.
  Track allele;     ///< The allele's sites, and the range in which it differs from the reference.
  std::vector<Track> without;
  std::vector<Track> with;
};

/// Adds the plot of one breakpoint, unless an earlier plot already shows it. Its molecules are an
/// even sample of those that were scored there, and not the best ones.
void add_plot(Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> molecules,
              const Genome& genome, std::size_t most_molecules);

}  // namespace rescaf::call
