#pragma once

#include <span>
#include <vector>

#include "call/joint/joint_variant.hpp"

namespace rescaf::call {

/// The calls of each sample.
using CallsBySample = std::span<const std::span<const Variant>>;

/// Makes one joint variant of the calls that several samples have of it. Each notes which call of
/// each sample it has, but has no genotypes yet.
std::vector<JointVariant> pool_calls(CallsBySample calls, const Genome& genome);

/// The same for given variants, which stay as they are and in their order.
std::vector<JointVariant> match_calls(std::vector<Variant> given, CallsBySample calls,
                                      const Genome& genome);

/// After genotyping: drops each variant that another describes as well, in every sample that
/// called it.
void drop_redundant(std::vector<JointVariant>& joint);

}  // namespace rescaf::call
