#pragma once

#include <span>
#include <vector>

#include "maps/chain/chainer.hpp"
#include "support/for_each.hpp"

namespace rescaf {

/// A molecule, and the chains of its parts.
struct TrainingMolecule {
  Molecule molecule;
  std::vector<Chain> chains;
};

/// To the digits that are logged, so that options can repeat a value.
double rounded(double value, int digits = 3);

/// The likeliest errors of molecules that were chained under `assumed`. What is known stays, as do
/// the resolution and the share. There must be a specimen.
ErrorModel fit_errors(std::span<const TrainingMolecule> training_set,
                      const ResolvedSites& resolved_sites, const ErrorModel& assumed,
                      const KnownErrors& known, const ForEach& for_each);

}  // namespace rescaf
