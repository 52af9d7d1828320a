#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "call/depth_model/sample_depth.hpp"
#include "call/evidence/short_interval_bias.hpp"
#include "call/small_indels/shared_error.hpp"
#include "repeats/locus.hpp"
#include "support/for_each.hpp"

namespace rescaf::repeats {

/// The molecules with a part in a range, in the order of their numbers. Threads may call it at
/// once.
using MoleculesIn = std::function<std::vector<AlignedMolecule>(call::AxisRange)>;

/// What a few tiles across the genome tell of a run, so that the rest need not be read.
struct RunCalibration {
  call::ShortIntervalBias bias;
  call::SharedError shared{{}};
  call::PloidyMap ploidies;
  /// It is there if X's copies were to be inferred, and the depth could tell them.
  std::optional<bool> has_one_x;
};

RunCalibration calibrate(const MoleculesIn& molecules, std::span<const Locus> loci,
                         const call::DepthRequest& request, const call::Genome& genome,
                         const ForEach& for_each);

}  // namespace rescaf::repeats
