#pragma once

#include "call/joint/joint_variant.hpp"
#include "call/small_indels/shared_error.hpp"

namespace rescaf::call {

/// The factor on a variant's likelihoods, from 0 to 1. It is under 1 for an indel so small that an
/// error which all molecules share could fake it or hide it.
double trust_in_scores(const Variant& variant, const SharedError& shared, const Genome& genome);

/// Whether too few molecules were scored for any genotype.
bool has_few_molecules(const Variant& variant, int ploidy);

/// Genotypes a scored variant that is known from elsewhere, so that 0/0 is a genotype too.
SampleEvidence genotype_known(Variant& variant, int ploidy, double trust);

}  // namespace rescaf::call
