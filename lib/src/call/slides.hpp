#pragma once

#include <functional>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// In a tandem array, each molecule has a change of length somewhere else. This makes one variant
/// of them, whose breaks may lie at any of those places.
void join_slides(std::vector<Variant>& variants, const Genome& genome,
                 const std::function<void(Variant&)>& weigh);

}  // namespace rescaf::call
