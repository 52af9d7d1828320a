#pragma once

#include <optional>
#include <span>

#include "call/alleles/locus_lengths.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// The call of one of two alleles, from the molecules that are nearer to its change of length than
/// to the other's. An allele that `is_new` matches no earlier call, so it also needs long
/// alignments on both sides. There is no call if the molecules do not support one.
std::optional<Variant> call_of_allele(double change, double other_change, bool is_new,
                                      std::span<const SpanningMolecule> spanning,
                                      const Genome& genome);

}  // namespace rescaf::call
