#pragma once

#include <vector>

#include "call/copy_number.hpp"
#include "call/pull.hpp"
#include "call/repeats.hpp"
#include "call/survey.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// What is summed over all molecules as they are placed.
struct RunSums {
  void add(const TiedMolecule& molecule) {
    depth.add(molecule);
    pull.learn_from(molecule);
  }

  Depth depth;
  Pull pull;
  Repeats repeats;
};

struct Calls {
  std::vector<Variant> variants;  ///< By their start.
  std::vector<Segment> segments;
  double shared_error = 0;  ///< Of an interval, as a share of one molecule's standard deviation.
};

/// Finds where the sample differs from the reference.
Calls call_variants(const Evidence& stored, const RunSums& sums, const Genome& genome,
                    const Sample& sample, const StageLoop& loop_of);

}  // namespace rescaf::call
