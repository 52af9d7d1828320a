#pragma once

#include <vector>

#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// Several candidates at one place may explain the same molecules. Going from the strongest, this
/// keeps each that still has enough molecules of its own. Two indels that both stay count each
/// other's molecules as reference.
void resolve_competitors(std::vector<Variant>& variants, const Genome& genome,
                         const Regenotype& regenotype, DroppedCandidates& dropped);

}  // namespace rescaf::call
