#pragma once

#include <functional>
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

/// Rounds to the digits that the log shows, so that the logged options repeat the run exactly.
double rounded(double value, int digits = 3);

/// The maximum-likelihood errors of molecules that were chained under `assumed`. Known values stay
/// as they are, and so do the resolution and the share. `training_set` must not be empty. If
/// `is_enough` accepts a rough fit to some of the molecules, that is returned.
ErrorModel fit_errors(std::span<const TrainingMolecule> training_set,
                      const ResolvedSites& resolved_sites, const ErrorModel& assumed,
                      const KnownErrors& known, const ForEach& for_each,
                      const std::function<bool(const ErrorModel&)>& is_enough);

}  // namespace rescaf
