#pragma once

#include <functional>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// The labels and crowds within a straight junction that one indel leaves without a partner.
std::size_t count_unpaired(const ConsensusJunction& consensus, const Genome& genome);

/// The indels that a straight junction is the sum of, if its labels show several.
std::vector<ConsensusJunction> indels_within(const ConsensusJunction& consensus,
                                             const Genome& genome);

/// Indels a few sites apart are one leap to a molecule. This gives each a variant of its own, which
/// has the molecules of all the alleles that it is part of.
void split_adjacent_indels(std::vector<Variant>& variants, const Genome& genome,
                           const std::function<void(Variant&)>& regenotype);

}  // namespace rescaf::call
