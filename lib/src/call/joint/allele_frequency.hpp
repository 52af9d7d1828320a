#pragma once

#include "call/joint/joint_variant.hpp"

namespace rescaf::call {

/// Decides each doubtful diploid genotype again, with the allele's frequency in the other samples
/// as its prior. Clear genotypes stay as they are.
void use_allele_frequency(JointVariant& joint);

}  // namespace rescaf::call
