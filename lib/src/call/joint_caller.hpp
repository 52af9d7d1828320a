#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "call/caller.hpp"
#include "call/joint/joint_variant.hpp"
#include "call/origin/new_variants.hpp"

namespace rescaf::call {

/// A sample that has been called alone.
struct JointSample {
  const CalledSample* settings;
  const Calls* calls;
  /// Calls a function with the sample's genome and molecules, which need to live only so long.
  std::function<void(const std::function<void(const Genome&, const TiledMolecules&)>&)> open;
};

/// What is asked of several samples.
struct JointRequest {
  /// If there are any, these variants are genotyped, and no others.
  std::optional<std::vector<Variant>> given;
  std::vector<Family> families;
  std::optional<std::size_t> normal;
};

/// Runs the stages that follow `call_variants` when there are several samples, or given variants.
/// Given variants keep their order. `genome` may be that of any sample.
std::vector<JointVariant> call_jointly(std::span<const JointSample> samples, JointRequest request,
                                       const Genome& genome, const ForEach& for_each);

}  // namespace rescaf::call
