#pragma once

#include <span>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// A molecule that plainly has the allele at one door does not count against it at the other.
void share_clear_scores(Variant& variant);

/// The molecules that have the other variant have this one too.
void add_carriers(Variant& variant, const Variant& other);

/// Sets a variant's odds, counts and genotype from its votes.
void genotype_variant(Variant& variant, int ploidy);

/// One vote for each molecule: its strongest for the allele, or else against it.
std::vector<AlleleScore> best_per_molecule(std::span<const AlleleScore> allele_scores);

/// Among votes that are in the order of their molecules; null if it has none.
const AlleleScore* score_of_molecule(std::uint64_t molecule,
                                     std::span<const AlleleScore> allele_scores);

/// One vote for each molecule that counts for an allele.
std::vector<AlleleScore> informative_scores(const Variant& variant);

}  // namespace rescaf::call
