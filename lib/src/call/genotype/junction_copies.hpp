#pragma once

#include "call/copy_number/copy_number.hpp"
#include "call/copy_number/junction_ends.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// Whether a molecule must be placed in two parts to show the variant.
bool splits_molecules(const Variant& variant);

/// Genotypes such a variant again, by its number of copies per cell.
///
/// Of the molecules that reach a breakpoint, the share that crosses the junction is its copies over
/// the copy number there. That is 1 of 2 for a heterozygous deletion, but 1 of 3 for a heterozygous
/// duplication, whose haplotype also keeps the reference's junctions. So the molecules and the
/// depth are judged together.
void genotype_junction(Variant& variant, const CopyNumber& copies, const JunctionEnds& ends);

}  // namespace rescaf::call
