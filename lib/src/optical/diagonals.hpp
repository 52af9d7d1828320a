#pragma once

#include <vector>

#include "optical/scene.hpp"

// Candidates without seeds: so many that their bands cover a stretch of the reference.
namespace rescaf {

struct AxisRange {
  std::uint32_t contig;
  double from;
  double to;
};

/// On both strands, for labels that are given on strand 0.
void add_diagonals(const Scene& scene, AxisRange range, LabelRange labels, double stretch,
                   std::vector<Candidate>& candidates);

/// The same for the whole reference.
std::vector<Candidate> all_diagonals(const Scene& scene, LabelRange labels, double stretch);

}  // namespace rescaf
