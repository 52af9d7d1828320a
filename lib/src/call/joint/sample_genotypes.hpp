#pragma once

#include <span>

#include "call/caller.hpp"
#include "call/joint/joint_variant.hpp"

namespace rescaf::call {

/// One sample of a joint run, after it has been called alone.
struct SampleInJoint {
  std::size_t number;
  const CalledSample* settings;
  const Calls* calls;
  const Genome* genome;
  const TiledMolecules* stored;
};

/// Gives every joint variant this sample's genotype. A clear call of its own keeps its genotype.
/// For any other variant, its molecules are scored with its own errors.
void genotype_in_sample(std::span<JointVariant> joint, const SampleInJoint& sample,
                        const ForEach& for_each);

}  // namespace rescaf::call
