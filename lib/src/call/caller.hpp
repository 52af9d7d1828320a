#pragma once

#include <vector>

#include "call/called_sample.hpp"
#include "call/copy_number/copy_number.hpp"
#include "call/evidence/duplicate_molecules.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/evidence/short_interval_bias.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// What is summed over all molecules while they are placed.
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
  std::vector<Variant> variants;  ///< In the order of their start.
  std::vector<CopyNumberSegment> segments;
  /// The error of an interval that all molecules share, as a fraction of one molecule's standard
  /// deviation.
  double shared_error = 0;
  std::vector<Variant> dropped;  ///< Empty, unless the sample keeps dropped candidates.
};

/// Runs all stages of `call`, from placed molecules to variants and copy number.
Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const Genome& genome,
                    const CalledSample& sample, const StageLoop& loop_of);

}  // namespace rescaf::call
