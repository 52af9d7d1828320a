#pragma once

#include <span>

#include "repeats/measure/crossing.hpp"

namespace rescaf::repeats {

/// A crossing, and what has been made of it.
struct MeasuredCrossing {
  const Crossing* crossing;
  CrossingResult result;
  bool is_by_lone_site = false;
};

/// A variant or the contig's end may follow a flank's first site. A single molecule then takes that
/// site's label for a false one, and the variant for a change of the array. But many molecules have
/// the label, and an unlabelled array must end there. This measures them again, to that label.
void measure_to_lone_sites(std::span<MeasuredCrossing* const> all, std::size_t side,
                           const LocusLayout& layout, const call::Genome& genome);

}  // namespace rescaf::repeats
