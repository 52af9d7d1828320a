#pragma once

#include <map>
#include <vector>

#include "call/called_sample.hpp"
#include "call/copy_number/copy_number.hpp"
#include "call/evidence/duplicate_molecules.hpp"
#include "call/evidence/genome_tile.hpp"
#include "call/evidence/short_interval_bias.hpp"
#include "call/loh/homozygous_runs.hpp"
#include "call/signatures/background_junctions.hpp"
#include "call/small_indels/shared_error.hpp"
#include "call/variant.hpp"
#include "support/for_each.hpp"

namespace rescaf::call {

/// What is summed over all molecules, in any order, before they are read by tile.
struct RunSums {
  void add(const AlignedMolecule& molecule) {
    depth.add(molecule);
    labels.add(molecule);
    interval_bias.learn_from(molecule);
    ++starts[GenomeTile::at(molecule.parts.front().low())];
  }

  BinnedDepth depth;
  LabelCounts labels;
  ShortIntervalBias interval_bias;
  DuplicateMolecules duplicates;
  std::map<GenomeTile, std::uint64_t> starts;  ///< The number of molecules that start in each.
};

/// The errors of a run that its error model does not describe.
struct RunErrors {
  ShortIntervalBias interval_bias;
  SharedError shared{{}};
  BackgroundJunctions background;
  double background_bases = 0;  ///< The aligned bp in which the background was collected.
  double relative_error = 0;    ///< The model's, or less if the molecules scatter less.
};

struct Calls {
  std::vector<Variant> variants;  ///< In the order of their start.
  Segmentation copy_number;
  std::vector<Variant> dropped;  ///< Empty, unless the sample keeps dropped candidates.
  RunErrors errors;
  std::vector<Variant> second_choices;  ///< Empty, unless the sample is a tumour.
  Heterozygosity heterozygosity;
};

/// Runs all stages of `call` on one sample, from placed molecules to variants and copy number.
Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const SampleDepth& depth,
                    const Genome& as_placed, const CalledSample& sample, const StageLoop& loop_of);

}  // namespace rescaf::call
