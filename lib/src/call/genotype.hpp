#pragma once

#include <span>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Sets a variant's odds, counts and genotype from its votes.
void weigh_votes(Variant& variant, int ploidy);

/// One vote for each molecule: its strongest for the allele, or else against it.
std::vector<Vote> by_molecule(std::span<const Vote> votes);

}  // namespace rescaf::call
