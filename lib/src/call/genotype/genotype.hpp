#pragma once

#include <span>
#include <vector>

#include "call/variant.hpp"

// The second step of genotyping: from the molecules' scores to a genotype. The molecules are a
// mixture of the two alleles. A heterozygous deletion, for example, is the hypothesis that half of
// them have the allele. Each genotype's fraction is tried, and so is any other fraction, as a
// mosaic.
namespace rescaf::call {

/// A molecule that clearly has the allele at one breakpoint does not count against it at the other.
void share_clear_scores(Variant& variant);

/// Adds the molecules that have the allele of `other` to those of `variant`.
void add_carriers(Variant& variant, const Variant& other);

/// Sets the numbers in AD, and the fraction of the allele's molecules that is confidently placed.
void count_molecules(Variant& variant);

/// Sets a variant's log odds, its counts of molecules and its genotype from its allele scores.
void genotype_variant(Variant& variant, int ploidy);

/// One score for each molecule: its strongest for the allele, or else its strongest against it.
std::vector<AlleleScore> best_per_molecule(std::span<const AlleleScore> allele_scores);

/// Finds a molecule's score among scores that are sorted by molecule. Returns null if it has none.
const AlleleScore* score_of_molecule(std::uint64_t molecule,
                                     std::span<const AlleleScore> allele_scores);

/// One score for each molecule that clearly has the allele or the reference's. These are counted in
/// AD.
std::vector<AlleleScore> informative_scores(const Variant& variant);

}  // namespace rescaf::call
