#pragma once

#include <cstddef>

#include "call/genome.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// A place between two bases of a contig, counted from its start, and how far it may be off.
struct Locus {
  std::size_t contig = 0;
  Position at = 0;
  Position low = 0;
  Position high = 0;
};

/// Where on the axis the contig of a place begins; of a circle, the turn.
double origin_at(double at, const Genome& genome);

Locus locus_of(const BreakpointInterval& own, const Genome& genome);

}  // namespace rescaf::call
