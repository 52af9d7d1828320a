#pragma once

#include <span>
#include <vector>

#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// For each variant, those that may explain its molecules too.
std::vector<std::vector<std::size_t>> find_competitors(std::span<const Variant* const> variants,
                                                       const Genome& genome);

/// Lowers a copy of the scores of `own` to their lead over the better of the reference and the
/// competitor, less `lead`.
void discount(std::span<AlleleScore> allele_scores, const Variant& own, const Variant& competitor,
              float lead);

/// Several candidates at one place may explain the same molecules. Going from the strongest, this
/// keeps each that still has enough molecules of its own. Two indels that both stay count each
/// other's molecules as reference.
void resolve_competitors(std::vector<Variant>& variants, const Genome& genome,
                         const Regenotype& regenotype, DroppedCandidates& dropped);

}  // namespace rescaf::call
