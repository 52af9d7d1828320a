#pragma once

#include <vector>

#include "place/search_inputs.hpp"

// Makes candidates without seeding: enough of them that their bands cover a region of the
// reference.
namespace rescaf {

struct AxisRange {
  std::uint32_t contig;
  double from;
  double to;
};

/// Adds candidates on both strands. `labels` are given on strand 0.
void add_diagonals(const SearchInputs& inputs, AxisRange range, LabelRange labels, double stretch,
                   std::vector<SeedCandidate>& candidates);

/// The same for the whole reference.
std::vector<SeedCandidate> all_diagonals(const SearchInputs& inputs, LabelRange labels,
                                         double stretch);

}  // namespace rescaf
