#pragma once

#include <vector>

#include "call/candidates/discovery.hpp"
#include "call/copy_number/copy_number.hpp"
#include "call/evidence/duplicate_molecules.hpp"
#include "call/evidence/short_interval_bias.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// What is summed over all molecules as they are placed.
struct RunSums {
  void add(const AlignedMolecule& molecule) {
    depth.add(molecule);
    interval_bias.learn_from(molecule);
  }

  BinnedDepth depth;
  ShortIntervalBias interval_bias;
  DuplicateMolecules duplicates;
};

struct Calls {
  std::vector<Variant> variants;  ///< By their start.
  std::vector<CopyNumberSegment> segments;
  double shared_error = 0;  ///< Of an interval, as a share of one molecule's standard deviation.
};

/// Finds where the sample differs from the reference.
Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const Genome& genome,
                    const CalledSample& sample, const StageLoop& loop_of);

}  // namespace rescaf::call
