#pragma once

#include <limits>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Calls whose places cannot be told apart: their confidence intervals overlap, or they lie in one
/// tandem array.
struct IndelLocus {
  double low;
  double high;
  bool is_array = false;
  std::vector<Variant> calls;
  /// Its molecules have two lengths, and neither is the reference's.
  bool lacks_reference = false;
  /// Where the loci before and after it come nearest. A length measured past them is theirs too.
  double free_from = -std::numeric_limits<double>::infinity();
  double free_to = std::numeric_limits<double>::infinity();
};

/// Takes the calls that molecules can span out of `variants`, and groups them.
std::vector<IndelLocus> take_loci(std::vector<Variant>& variants, const Genome& genome);

}  // namespace rescaf::call
