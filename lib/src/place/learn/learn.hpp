#pragma once

#include <span>

#include "place/molecule_search.hpp"
#include "support/for_each.hpp"

// Learns a run's error model, by placing a sample of its molecules and fitting the errors in turn.
namespace rescaf {

/// Throws UsageError for a value out of range.
void check_errors(const KnownErrors& known);

/// The start of a long map, which is enough to learn from.
Molecule cut_short(const Molecule& molecule);

/// The known resolution. Otherwise it is estimated from the shortest intervals that are common in
/// the molecules and in the reference.
double learn_resolution(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
                        const KnownErrors& known);

/// The maximum-likelihood value of each parameter that is not known, rounded as the log shows it.
/// `known` must hold the resolution with which the reference was indexed.
ErrorModel learn_errors(const IndexedReference& reference, std::span<const Molecule> sample,
                        const KnownErrors& known, const ForEach& for_each);

}  // namespace rescaf
