#pragma once

#include <span>
#include <vector>

#include "call/variant.hpp"

namespace rescaf::call {

/// A molecule that has two neighbouring indels often shows only their sum. If one of them is among
/// `known`, because other molecules show it alone, this gives that indel and those that are left
/// without it. Otherwise it gives none.
std::vector<ConsensusJunction> known_indel_and_rest(const Variant& sum,
                                                    std::span<const Variant> known,
                                                    const Genome& genome);

}  // namespace rescaf::call
