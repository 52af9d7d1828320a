#pragma once

#include <vector>

#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// Only a molecule that spans a tandem array can measure it. So if an indel lies in one, this moves
/// its breakpoints to the array's ends.
void widen_to_array(Variant& variant, const Genome& genome);

/// In a tandem array, each molecule shows the same change of length at another place. This merges
/// those candidates into one, whose confidence intervals cover all of the places.
void merge_within_arrays(std::vector<Variant>& variants, const Genome& genome,
                         const Regenotype& regenotype, DroppedCandidates& dropped);

}  // namespace rescaf::call
