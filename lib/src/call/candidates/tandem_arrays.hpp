#pragma once

#include <functional>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Only a molecule that spans a tandem array tells its length, so the doors of an indel within one
/// move to its ends.
void widen_to_array(Variant& variant, const Genome& genome);

/// In a tandem array, each molecule has a change of length somewhere else. This makes one variant
/// of them, whose breaks may lie at any of those places.
void merge_within_arrays(std::vector<Variant>& variants, const Genome& genome,
                         const std::function<void(Variant&)>& regenotype);

}  // namespace rescaf::call
