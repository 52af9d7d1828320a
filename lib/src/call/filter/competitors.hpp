#pragma once

#include <functional>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// Of variants at one place, keeps those that have molecules of their own, and takes the molecules
/// of each for its rivals' reference. `regenotype` is called for each whose votes have changed.
void resolve_competitors(std::vector<Variant>& variants, const Genome& genome,
                         const std::function<void(Variant&)>& regenotype);

}  // namespace rescaf::call
