#pragma once

#include <span>

#include "place/molecule_search.hpp"
#include "support/for_each.hpp"

namespace rescaf {

/// Throws UsageError for a value out of range.
void check_errors(const KnownErrors& known);

/// A long map's start, which is enough to learn from.
Molecule cut_short(const Molecule& molecule);

/// The known resolution, or else the shortest intervals that are common on both sides.
double learn_resolution(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
                        const KnownErrors& known);

/// The likeliest values of what is not known, rounded so that options can repeat them.
/// `known` must hold the reference's resolution.
ErrorModel learn_errors(const IndexedReference& reference, std::span<const Molecule> sample,
                        const KnownErrors& known, const ForEach& for_each);

}  // namespace rescaf
