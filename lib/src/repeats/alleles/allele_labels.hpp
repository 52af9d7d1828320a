#pragma once

#include <optional>
#include <span>
#include <vector>

#include "repeats/flanks/locus_layout.hpp"
#include "repeats/locus.hpp"

// The labels that the spanning molecules of one allele have in common.
namespace rescaf::repeats {

/// Those beyond the array, as distances from it.
std::vector<double> labels_beyond_array(std::span<const Measurement* const> molecules,
                                        const LocusLayout& layout);

/// By how much an array may be shorter, and longer, than it was measured.
struct LengthDoubt {
  double shorter = 0;
  double longer = 0;
};

/// An unlabelled array should leave no label between its flanks. If there are some, a variant in or
/// beside the locus was measured too, and the array is only one of the intervals between them.
std::optional<LengthDoubt> doubt_by_foreign_labels(std::span<const Measurement* const> molecules,
                                                   double change, const LocusLayout& layout);

}  // namespace rescaf::repeats
