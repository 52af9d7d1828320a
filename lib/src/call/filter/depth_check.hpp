#pragma once

#include <functional>
#include <span>

#include "call/copy_number/copy_number.hpp"
#include "call/variant.hpp"

namespace rescaf::call {

/// A stretch that has moved leaves junctions that look like large deletions and duplications. Makes
/// breakends of those, and calls `regenotype` for each. `copies` is null if there is no depth to
/// ask.
void check_against_depth(std::span<Variant> variants, const CopyNumber* copies,
                         const Genome& genome, const std::function<void(Variant&)>& regenotype);

}  // namespace rescaf::call
