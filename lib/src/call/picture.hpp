#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "call/tied_molecule.hpp"

namespace rescaf::call {

struct Variant;

/// What a reader needs to judge one break by eye. Each molecule is held to the reference before
/// the break, and its labels beyond are as they were measured. All places are on the axis.
struct Picture {
  struct Row {
    std::string molecule;
    double start = 0;
    double end = 0;
    std::vector<double> marks;  ///< Ascending.
  };

  double anchor = 0;
  Row reference;  ///< Its sites, and the ends of the picture.
  Row allele;     ///< Its sites, and the stretch in which it leaves the reference.
  std::vector<Row> without;
  std::vector<Row> with;
};

/// Adds that of a door, unless the door tells nothing new. Its molecules are an even sample of
/// those that have voted there, and not the best.
void add_picture(Variant& variant, std::size_t door, std::span<const TiedMolecule> molecules,
                 const Genome& genome);

}  // namespace rescaf::call
