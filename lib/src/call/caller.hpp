#pragma once

#include <vector>

#include "call/copy_number.hpp"
#include "call/survey.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

struct Calls {
  std::vector<Variant> variants;  ///< By their start.
  std::vector<Segment> segments;
  double shared_error = 0;  ///< Of an interval, as a share of one molecule's standard deviation.
};

/// Finds where the sample differs from the reference.
Calls call_variants(const Evidence& evidence, const Depth& depth, const Genome& genome,
                    const Sample& sample, const StageLoop& loop_of);

}  // namespace rescaf::call
