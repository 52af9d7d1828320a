#pragma once

#include <span>
#include <vector>

#include "call/filter/dropped_candidates.hpp"

namespace rescaf::call {

/// The number of labels and site clusters within a junction that a single indel leaves unpaired.
std::size_t count_unpaired(const ConsensusJunction& consensus, const Genome& genome);

/// The indels that explain a junction best, each between the nearest sites that its labels confirm.
std::vector<ConsensusJunction> likeliest_indels(const ConsensusJunction& consensus,
                                                const Genome& genome);

/// Splits a junction into several indels, if its labels follow the sites between them. Otherwise it
/// returns none.
std::vector<ConsensusJunction> indels_within(const ConsensusJunction& consensus,
                                             const Genome& genome);

/// Indels that are only a few sites apart look like one junction in a single molecule. This
/// replaces such a variant by one for each indel. An indel that is part of several alleles gets the
/// molecules of all of them. `known` are the indels that molecules show on their own.
void split_adjacent_indels(std::vector<Variant>& variants, std::span<const Variant> known,
                           const Genome& genome, const Regenotype& regenotype,
                           DroppedCandidates& dropped);

}  // namespace rescaf::call
