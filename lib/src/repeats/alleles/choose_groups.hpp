#pragma once

#include <vector>

#include "repeats/alleles/size_mixture.hpp"

namespace rescaf::repeats {

/// The fewest groups that explain the molecules, each with its copies. It is empty if there are too
/// few molecules for any.
std::vector<SizeGroup> choose_groups(const SizeMixture& mixture, int ploidy);

}  // namespace rescaf::repeats
